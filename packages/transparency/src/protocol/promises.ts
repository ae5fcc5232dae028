// "Promises" in the protocol.
import { failed, joinBytes } from '@ptk/core/internal';
import { holds, type Signer } from '../signatures.js';
import { L, parse, type Refuse, u64 } from '../wire.js';
import { checkNotAhead, type Epoch, type Identity } from './heads.js';

interface Terms {
  readonly epoch: number;
  readonly after: number;
}

export const PROMISE_SIZE = 80;

const PROMISE = L('promise');

/** `newest` is the head on which the promised epoch builds. */
export async function makePromise(signer: Signer, entryHash: Uint8Array, newest: Epoch) {
  const terms = joinBytes([u64(newest.epoch + 1), u64(newest.time)]);
  return joinBytes([terms, await signer.sign(joinBytes([PROMISE, entryHash, terms]))]);
}

export const parsePromise = (bytes: Uint8Array, refuse: Refuse) =>
  parse(bytes, 'the promise', refuse, (reader) => ({
    epoch: reader.u64(),
    after: reader.u64(),
    signature: reader.take(64),
  }));

export async function verifyPromise(identity: Identity, entryHash: Uint8Array, bytes: Uint8Array) {
  const { signature, ...terms } = parsePromise(bytes, failed);
  const signed = joinBytes([PROMISE, entryHash, bytes.subarray(0, -64)]);
  if (!(await holds(identity.signingKey, signature, signed))) {
    throw failed("the directory's promise is not signed for this change");
  }
  checkNotAhead(terms.after, Date.now());
  return terms;
}

export const isDue = ({ epoch, after }: Terms, head: Epoch): boolean =>
  head.epoch >= epoch || head.time > after;
