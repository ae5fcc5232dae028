// Witnesses' signatures: taking them in, and finding the newest epoch that has enough.

import { toHex } from '@ptk/core';
import { invalid, joinBytes } from '@ptk/core/internal';
import type { Reader as Source } from '@ptk/store';
import { damaged } from '../errors.js';
import { MAX_EPOCHS } from '../protocol/epochs.js';
import { cosigned } from '../protocol/heads.js';
import { isMet, keysOf, MAX_KEYS, type Quorum, within } from '../protocol/quorum.js';
import { hasKey, holds, readSignatures, type Signature, writeSignatures } from '../signatures.js';
import { parse, u64 } from '../wire.js';
import type { Context } from './context.js';
import { KEYS } from './records.js';
import { getSettings } from './settings.js';

async function signaturesOf(source: Source, epoch: number): Promise<Signature[]> {
  const key = KEYS.cosignatures(epoch);
  const bytes = await source.get(key);
  return bytes ? parse(bytes, key, damaged, readSignatures) : [];
}

/** The newest epoch that each witness has signed. */
async function newestSigned(source: Source): Promise<{ key: Uint8Array; epoch: number }[]> {
  const bytes = (await source.get(KEYS.witnessed)) ?? new Uint8Array();
  return parse(bytes, KEYS.witnessed, damaged, (reader) =>
    reader.list(bytes.length / 40, MAX_KEYS, () => ({ key: reader.take(32), epoch: reader.u64() })),
  );
}

/** The newest epoch from `known` to `newest` that meets `quorum`, or else `newest`. */
export async function witnessedEpoch(
  source: Source,
  quorum: Quorum,
  known: number,
  newest: number,
) {
  const at = async (epoch: number) => ({
    epoch,
    signatures: within(await signaturesOf(source, epoch), quorum),
  });
  const keys = keysOf(quorum);
  const candidates = (await newestSigned(source))
    .filter(({ key, epoch }) => epoch >= known && hasKey(keys, key))
    .map(({ epoch }) => Math.min(epoch, newest));
  for (const epoch of new Set(candidates.sort((a, b) => b - a))) {
    const found = await at(epoch);
    if (isMet(quorum, found.signatures)) return found;
  }
  return at(newest);
}

export async function acceptCosignatures({ store, heads }: Context, request: Uint8Array) {
  const { key, first, signatures } = parse(
    request,
    'the list of signatures',
    invalid,
    (reader) => ({
      key: reader.take(32),
      first: reader.u64(),
      signatures: reader.list(reader.u16(), MAX_EPOCHS, () => reader.take(64)),
    }),
  );
  if (!(await getSettings(store)).witnesses.includes(toHex(key))) {
    throw invalid(`${toHex(key)} is not among this directory's witnesses; its operator can add it`);
  }
  const last = first + signatures.length - 1;
  if (first < 1 || last < first || last > (await heads.progress()).epoch) {
    throw invalid('the signatures are for epochs that do not exist');
  }
  for (const [i, signature] of signatures.entries()) {
    if (await holds(key, signature, cosigned((await heads.get(first + i)).hash))) continue;
    throw invalid(`the signature for epoch ${first + i} does not hold`);
  }

  await store.transaction(async (transaction) => {
    // Dropping former witnesses keeps each list within its limit.
    const { witnesses } = await getSettings(transaction);
    const isCurrent = (each: { key: Uint8Array }) => witnesses.includes(toHex(each.key));
    for (const [i, signature] of signatures.entries()) {
      const all = [...(await signaturesOf(transaction, first + i)), { key, signature }];
      await transaction.put(KEYS.cosignatures(first + i), writeSignatures(all.filter(isCurrent)));
    }
    const ascending = [...(await newestSigned(transaction)), { key, epoch: last }]
      .filter(isCurrent)
      .sort((a, b) => a.epoch - b.epoch);
    const newest = new Map(
      ascending.map((each) => [toHex(each.key), joinBytes([each.key, u64(each.epoch)])]),
    );
    await transaction.put(KEYS.witnessed, joinBytes([...newest.values()]));
  });
  return new Uint8Array();
}
