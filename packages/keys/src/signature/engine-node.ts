import crypto from 'node:crypto';
import { getCurve } from '../curves.js';
import type { Key } from '../key.js';
import { secretKeyObject } from '../key-object.js';
import type { Engine } from './engine.js';

/** Importing a key costs more than signing with it. */
function remembering(create: (key: Key) => crypto.KeyObject) {
  const objects = new WeakMap<Key, crypto.KeyObject>();
  return (key: Key) => {
    if (!objects.has(key)) objects.set(key, create(key));
    return { key: objects.get(key) as crypto.KeyObject, dsaEncoding: 'ieee-p1363' as const };
  };
}

const secretOf = remembering((key) =>
  key.curve === 'Ed25519'
    ? secretKeyObject(getCurve(key.curve), key.exportSecret())
    : crypto.createPrivateKey({ key: { ...key.exportJwk({ secret: true }) }, format: 'jwk' }),
);
const publicOf = remembering((key) =>
  crypto.createPublicKey({ key: { ...key.exportJwk() }, format: 'jwk' }),
);

export const engine: Engine = {
  sign: async (key, message, hash) => new Uint8Array(crypto.sign(hash, message, secretOf(key))),
  holds: async (key, signature, message, hash) =>
    crypto.verify(hash, message, publicOf(key), signature),
};
