// "Heads" in the protocol.

import { equalBytes, PtkError } from '@ptk/core';
import { failed, joinBytes } from '@ptk/core/internal';
import { blameRecord } from '../errors.js';
import { holds, type Signer } from '../signatures.js';
import { EMPTY, hashOf } from '../tree/tree.js';
import { FORMAT, H, L, parse, type Reader, u8, u64 } from '../wire.js';

/** How far ahead a head may be, in ms. */
const CLOCK_SKEW = 300_000;

/** The default freshness limit, in seconds. */
export const MAX_AGE = 3600;

/** What the next head builds on. The first head has no more than this. */
export interface Epoch {
  readonly epoch: number;
  readonly time: number;
  readonly root: Uint8Array;
  readonly hash: Uint8Array;
}

export interface Body extends Epoch {
  readonly previous: Uint8Array;
  readonly skip: Uint8Array;
}

export interface Head extends Body {
  /** With the signature. */
  readonly bytes: Uint8Array;
}

/** A first head whose signature holds. */
export interface Identity extends Epoch {
  readonly id: Uint8Array;
  readonly signingKey: Uint8Array;
  readonly vrfKey: Uint8Array;
  readonly bytes: Uint8Array;
}

/** A head, as callers see it. */
export interface HeadInfo {
  readonly epoch: number;
  readonly time: Date;
  readonly hash: Uint8Array;
}

export const describeHead = ({ epoch, time, hash }: Epoch): HeadInfo => ({
  epoch,
  time: new Date(time),
  hash: hash.slice(),
});

const [FIRST_HEAD, HEAD, SIGN_HEAD] = [L('first-head'), L('head'), L('sign-head')];

export const cosigned = (hash: Uint8Array): Uint8Array => joinBytes([L('cosign'), hash]);

export async function makeFirstHead(signer: Signer, vrfKey: Uint8Array, time: number) {
  const first = joinBytes([u8(FORMAT), u64(time), signer.publicKey, vrfKey]);
  return joinBytes([first, await signer.sign(joinBytes([SIGN_HEAD, H(FIRST_HEAD, first)]))]);
}

export const FIRST_HEAD_SIZE = 137;
export const HEAD_SIZE = 176;

export async function verifyFirstHead(bytes: Uint8Array): Promise<Identity> {
  const { signature, ...first } = parse(bytes, 'the first head', failed, (reader) => {
    reader.format();
    const [time, signingKey, vrfKey] = [reader.u64(), reader.take(32), reader.take(32)];
    return { time, signingKey, vrfKey, signature: reader.take(64) };
  });
  const id = H(FIRST_HEAD, bytes.subarray(0, -64));
  if (!(await holds(first.signingKey, signature, joinBytes([SIGN_HEAD, id])))) {
    throw failed("the first head's signature does not hold");
  }
  return { ...first, id, bytes, epoch: 0, hash: id, root: hashOf(id, EMPTY) };
}

export const writeBody = ({ epoch, time, previous, skip, root }: Omit<Body, 'hash'>): Uint8Array =>
  joinBytes([u64(epoch), u64(time), previous, skip, root]);

export function readBody(reader: Reader, id: Uint8Array): Body {
  const { bytes, ...body } = reader.span(() => ({
    epoch: reader.u64(),
    time: reader.u64(),
    previous: reader.take(32),
    skip: reader.take(32),
    root: reader.take(32),
  }));
  if (body.epoch === 0) throw reader.malformed('only the first head has epoch 0');
  return { ...body, hash: H(HEAD, id, bytes) };
}

export async function signHead(signer: Signer, body: Body): Promise<Head> {
  return {
    ...body,
    bytes: joinBytes([writeBody(body), await signer.sign(joinBytes([SIGN_HEAD, body.hash]))]),
  };
}

/** It does not check the signature. */
export const readHead = (reader: Reader, id: Uint8Array): Head =>
  reader.span(() => {
    const body = readBody(reader, id);
    reader.take(64);
    return body;
  });

export const parseHead = (bytes: Uint8Array, id: Uint8Array): Head =>
  parse(bytes, 'the head', failed, (reader) => readHead(reader, id));

export async function verifyHead({ signingKey }: Identity, head: Head): Promise<Head> {
  if (await holds(signingKey, head.bytes.subarray(-64), joinBytes([SIGN_HEAD, head.hash])))
    return head;
  throw failed(`the head of epoch ${head.epoch} is not signed by the directory`);
}

/** A damaged head must not be signed by a witness, nor be held against the directory. */
export async function verifyStoredHead(identity: Identity, bytes: Uint8Array): Promise<Head> {
  try {
    return await verifyHead(identity, parseHead(bytes, identity.id));
  } catch (error) {
    return blameRecord('a stored head')(error);
  }
}

/** `epoch` with its lowest set bit cleared. JavaScript's bit operators stop at 32 bits. */
export const skipOf = (epoch: number): number => Number(BigInt(epoch) & BigInt(epoch - 1));

/** The epoch that follows `epoch` in its link down to `target`. */
export const nextInLink = (epoch: number, target: number): number =>
  skipOf(epoch) >= target ? skipOf(epoch) : epoch - 1;

export const pointsTo = (head: Body, earlier: Epoch): boolean =>
  earlier.time < head.time &&
  equalBytes(earlier.hash, earlier.epoch === head.epoch - 1 ? head.previous : head.skip);

const stale = (message: string) => new PtkError('ERR_PTK_STALE_HEAD', message);

export function checkNotAhead(time: number, now: number): void {
  if (time <= now + CLOCK_SKEW) return;
  const shown = new Date(time).toISOString();
  throw stale(`the directory's time, ${shown}, is in the future; check this machine's clock`);
}

/** `whose` is "the directory's" or the like, and `maxAge` is in seconds. */
export function checkFresh(whose: string, { epoch, time }: Epoch, maxAge: number, now: number) {
  checkNotAhead(time, now);
  if (now - time <= 1000 * maxAge) return;
  throw stale(
    `${whose} head, of epoch ${epoch}, is ${Math.ceil((now - time) / 1000)} seconds old, and the limit is ${maxAge}; ` +
      'it may be hiding newer changes',
  );
}
