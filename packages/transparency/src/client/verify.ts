// Steps 3 to 7 of "Lookups" in the protocol. It reads no state and asks no one.

import { equalBytes, PtkError, toHex } from '@ptk/core';
import { failed } from '@ptk/core/internal';
import {
  checkAuthorized,
  commitmentOf,
  indexOf,
  leafValue,
  vrfInput,
} from '../protocol/changes.js';
import { cosigned, type Head, type Identity } from '../protocol/heads.js';
import { PAGE, type Reply, type Version } from '../protocol/lookups.js';
import { isMet, type Quorum, within } from '../protocol/quorum.js';
import { allHold } from '../signatures.js';
import { find, hashOf } from '../tree/tree.js';
import { verifyVrf } from '../vrf.js';

/** What a client keeps of a version that it has verified. */
export interface Known {
  readonly version: number;
  /** In hex. */
  readonly hash: string;
  /** The version that last registered the name. */
  readonly registration: number;
}

export type Verified = Version & Known;

export interface Page {
  readonly head: Head;
  readonly name: string;
  readonly from: number;
  readonly versions: readonly Verified[];
  /** Whether the name has later versions. */
  readonly more: boolean;
}

export const toKnown = ({ version, hash, registration }: Known): Known => ({
  version,
  hash,
  registration,
});

const swapped = (name: string, version: number, problem: string): PtkError =>
  new PtkError(
    'ERR_PTK_SWAPPED_ENTRY',
    `version ${version} of ${name} ${problem}; do not use its keys`,
  );

export async function checkWitnesses({ head, signatures }: Reply, quorum: Quorum | undefined) {
  if (!quorum) return;
  const counted = within(signatures, quorum);
  if (!(await allHold(counted, cosigned(head.hash)))) {
    throw failed(`a witness's signature on epoch ${head.epoch} does not hold`);
  }
  if (isMet(quorum, counted)) return;
  throw new PtkError(
    'ERR_PTK_TOO_FEW_WITNESSES',
    `${counted.length} of the witnesses signed epoch ${head.epoch}, which is not a quorum; ` +
      'they may be behind, or the directory may be showing you a head of your own',
  );
}

/** `page` must agree with a version that was verified before it was asked for. */
export function checkKnown({ name, from, versions, more }: Page, known: Known | undefined): void {
  if (!known || known.version < from) return;
  const found = versions[known.version - from];
  if (found && found.hash !== known.hash)
    throw swapped(name, known.version, 'is not the one seen before');
  if (found || more) return;
  throw new PtkError(
    'ERR_PTK_DROPPED_ENTRY',
    `the directory no longer has version ${known.version} of ${name}, which it showed before`,
  );
}

/** For a reply whose head is verified, to a query from `anchor`, or else from version 1. */
export async function verifyPage(
  identity: Identity,
  name: string,
  reply: Reply,
  anchor?: Known,
): Promise<Page> {
  const { id, vrfKey } = identity;
  const { head, tree } = reply;
  if (!equalBytes(hashOf(id, tree), head.root)) throw failed("the proof is not of the head's tree");
  const valueAt = async (version: number, proof: Uint8Array) =>
    find(
      tree,
      indexOf(
        await verifyVrf(
          vrfKey,
          vrfInput(id, name, version),
          proof,
          `version ${version} of ${name}`,
        ),
      ),
    );

  const from = anchor?.version ?? 1;
  const versions: Verified[] = [];
  for (const given of reply.versions) {
    const { change, epoch, time } = given;
    const [version, before, hash] = [from + versions.length, versions.at(-1), toHex(change.hash)];
    if (!equalBytes(change.id, id) || change.name !== name || change.version !== version) {
      throw swapped(name, version, 'is the entry of another name, version or directory');
    }
    const value = await valueAt(version, given.vrfProof);
    if (!value || !equalBytes(value, leafValue(given, commitmentOf(given.opening, change.bytes)))) {
      throw swapped(name, version, "is not the one in the directory's tree");
    }
    if (
      epoch <= (before?.epoch ?? 0) ||
      time <= (before?.time ?? 0) ||
      epoch > head.epoch ||
      time > head.time
    ) {
      throw failed(`version ${version} of ${name} has an epoch or a time out of order`);
    }
    if (before || !anchor) await checkAuthorized(change, before?.change, time);
    else if (hash !== anchor.hash) throw swapped(name, version, 'is not the one seen before');
    const registration =
      change.action === 'register' ? version : ((before ?? anchor) as Known).registration;
    versions.push({ ...given, version, hash, registration });
  }

  const next = from + versions.length;
  const more = (await valueAt(next, reply.vrfProof)) !== undefined;
  if (more && versions.length === 0) {
    throw new PtkError(
      'ERR_PTK_FALSE_ABSENCE',
      `the directory denies having ${name}, but its tree has it`,
    );
  }
  if (more && versions.length < PAGE) {
    throw new PtkError(
      'ERR_PTK_OLD_VERSION',
      `the directory gave version ${next - 1} of ${name} as the newest, but its tree has version ${next}`,
    );
  }
  const page = { head, name, from, versions, more };
  checkKnown(page, anchor);
  return page;
}
