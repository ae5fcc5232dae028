// SP 800-56A, section 5.7.1.2, and RFC 7748, section 6.

import { equalBytes } from '@ptk/core';
import { invalidKey } from '@ptk/core/internal';
import { engine } from '#ecdh';
import { type Curve, type CurveName, getCurve } from '../curves.js';
import { type Jwk, writeJwk } from '../jwk.js';
import { isKey, type Key, pointOf } from '../key.js';
import { assertPurpose, type Purpose } from '../purpose.js';
import type { Party } from './engine.js';

/** A key pair whose secret can't be exported. */
export interface EphemeralKey {
  /** The public key. */
  readonly jwk: Jwk;
  sharedSecret(publicKey: Key): Promise<Uint8Array>;
}

/** Agreement under a VRF key gives its outputs away. JOSE's keys name what the secret is used for. */
const AGREEMENT: Purpose = {
  use: 'enc',
  operations: ['deriveKey', 'deriveBits', 'wrapKey', 'unwrapKey', 'encrypt', 'decrypt'],
  takesAlg: (alg) => alg.startsWith('ECDH') || alg.startsWith('HPKE'),
};

const parties = new WeakMap<Key, Party>();

/** The shared secret, with its leading zeros. It is no key until it has been through a KDF. */
export async function sharedSecret(secretKey: Key, publicKey: Key): Promise<Uint8Array> {
  assertKey(secretKey);
  const curve = agreementCurve(secretKey.curve);
  let party = parties.get(secretKey);
  if (!party) {
    party = await engine.load(curve, secretKey.exportSecret(), pointOf(secretKey));
    parties.set(secretKey, party);
  }
  return agree(curve, party, publicKey);
}

export async function ephemeralKey(name: CurveName): Promise<EphemeralKey> {
  const curve = agreementCurve(name);
  const party = await engine.generate(curve);
  return {
    jwk: writeJwk(curve, party.publicKey),
    sharedSecret: (publicKey) => agree(curve, party, publicKey),
  };
}

async function agree(curve: Curve, party: Party, peer: Key): Promise<Uint8Array> {
  assertKey(peer);
  if (peer.curve !== curve.id) {
    throw invalidKey(`a key on ${curve.id} can't agree with one on ${peer.curve}`);
  }
  // A key on an `EC` curve is on it, and the cofactor is 1.
  if (curve.type === 'EC') return party.agree(pointOf(peer));
  // A point of low order gives zeros, which some back ends refuse and others return.
  const zeros = new Uint8Array(curve.size);
  const shared = await (async () => party.agree(peer.publicKey))().catch(() => zeros);
  if (equalBytes(shared, zeros)) throw invalidKey(`the public key is of low order on ${curve.id}`);
  return shared;
}

function agreementCurve(name: CurveName): Curve {
  const curve = getCurve(name);
  if (curve.id === 'BLS12381G2') throw invalidKey(`a key on ${curve.id} is for BBS signatures`);
  if (!curve.id.startsWith('Ed')) return curve;
  throw invalidKey(
    `a key on ${curve.id} is for signatures; key agreement takes X${curve.id.slice(2)}`,
  );
}

function assertKey(key: Key): void {
  if (!isKey(key)) throw invalidKey('key agreement takes keys from importKey or generateKey');
  assertPurpose(key, AGREEMENT);
}
