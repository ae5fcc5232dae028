// RFC 7518, section 4.6.2, and draft-madden-jose-ecdh-1pu-04, section 2.3.

import { concatBytes, equalBytes, utf8ToBytes } from '@ptk/core';
import { assertBytes, invalid } from '@ptk/core/internal';
import { getHash } from '@ptk/hash';
import type { Ecdh, Enc } from './algorithms.js';

export interface Parties {
  readonly apu: Uint8Array;
  readonly apv: Uint8Array;
}

export interface KdfInputs extends Parties {
  readonly alg: Ecdh;
  /** Needed in Direct Key Agreement mode. */
  readonly enc?: Enc | undefined;
  /** The tag of the content. Only ECDH-1PU with key wrapping uses it. */
  readonly tag?: Uint8Array | undefined;
}

export const NONE: Uint8Array = new Uint8Array();

export const sha256 = getHash('sha256');

const uint32 = (n: number): Uint8Array => Uint8Array.of(n >>> 24, n >>> 16, n >>> 8, n);

/** Datalen || Data. */
const withLength = (data: Uint8Array): Uint8Array[] => [uint32(data.length), data];

/** Checked copies. */
export function readParties({
  apu = NONE,
  apv = NONE,
}: {
  apu?: Uint8Array | undefined;
  apv?: Uint8Array | undefined;
}): Parties {
  assertBytes(apu, 'apu');
  assertBytes(apv, 'apv');
  if (apu.length > 0 && equalBytes(apu, apv)) throw invalid('apu and apv must differ');
  return { apu: new Uint8Array(apu), apv: new Uint8Array(apv) };
}

/** `Z` is Ze, and for ECDH-1PU then Zs. */
export function deriveKey(
  Z: Uint8Array[],
  { alg, enc, apu, apv, tag = NONE }: KdfInputs,
): Uint8Array {
  const { id, keyLength } = alg.wrap ? { id: alg.id, keyLength: alg.wrap.keyLength } : (enc as Enc);
  const AlgorithmID = withLength(utf8ToBytes(id));
  const cctag = alg.authenticated && alg.wrap ? withLength(tag) : [];
  const SuppPubInfo = [uint32(8 * keyLength), ...cctag];
  const FixedInfo = [...AlgorithmID, ...withLength(apu), ...withLength(apv), ...SuppPubInfo];

  const key = new Uint8Array(keyLength);
  for (let counter = 1, done = 0; done < keyLength; counter++, done += 32) {
    const block = sha256.digest(concatBytes(uint32(counter), ...Z, ...FixedInfo));
    key.set(keyLength - done < 32 ? block.subarray(0, keyLength - done) : block, done);
  }
  return key;
}
