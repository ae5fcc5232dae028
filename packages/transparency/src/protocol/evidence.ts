// Two heads for one epoch.

import { equalBytes, PtkError } from '@ptk/core';
import { failed, joinBytes } from '@ptk/core/internal';
import { copyOf, parse } from '../wire.js';
import {
  FIRST_HEAD_SIZE,
  type Head,
  type Identity,
  readHead,
  verifyFirstHead,
  verifyHead,
} from './heads.js';

/** An `ERR_PTK_FORK`. It has `evidence` if the directory signed two heads for one epoch. */
export type ForkError = PtkError & { readonly evidence?: Uint8Array };

/** Both heads are of one epoch, and verified. */
export function checkSame(identity: Identity, a: Head, b: Head): void {
  if (equalBytes(a.hash, b.hash)) return;
  const message = `the directory signed two different heads for epoch ${a.epoch}; keep the evidence, and do not trust it`;
  const evidence = joinBytes([identity.bytes, a.bytes, b.bytes]);
  throw Object.assign(new PtkError('ERR_PTK_FORK', message), { evidence });
}

export const brokenChain = (epoch: number, earlier: number): PtkError =>
  new PtkError(
    'ERR_PTK_FORK',
    `the head of epoch ${epoch} does not follow from that of epoch ${earlier}; the directory has two histories`,
  );

export interface Fork {
  /** The directory that forked. Compare it with the id that you know: anyone can make a directory. */
  readonly id: Uint8Array;
  readonly epoch: number;
  readonly hashes: readonly [Uint8Array, Uint8Array];
}

/** Needs nothing but the evidence. */
export async function verifyEvidence(evidence: Uint8Array): Promise<Fork> {
  const bytes = copyOf(evidence, 'the evidence');
  const identity = await verifyFirstHead(bytes.subarray(0, FIRST_HEAD_SIZE));
  const { id } = identity;
  const [a, b] = parse(bytes.subarray(FIRST_HEAD_SIZE), 'the evidence', failed, (reader) => [
    readHead(reader, id),
    readHead(reader, id),
  ]) as [Head, Head];
  for (const head of [a, b]) await verifyHead(identity, head);
  if (a.epoch !== b.epoch) throw failed('the heads are of different epochs, which shows no fork');
  if (equalBytes(a.hash, b.hash)) throw failed('the two heads are the same, which shows no fork');
  return { id, epoch: a.epoch, hashes: [a.hash, b.hash] };
}
