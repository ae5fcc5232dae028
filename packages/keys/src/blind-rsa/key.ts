import { equalBytes } from '@ptk/core';
import { assertBytes, checkLimit, decodeText, invalidKey } from '@ptk/core/internal';
import { engine } from '#factoring';
import type { RsaNumbers } from '../factoring/engine.js';
import { byteLength } from '../factoring/integers.js';
import { MAX_SIZE } from '../material.js';
import { PEM_BEGIN, readPem } from '../pem.js';
import { type PublicNumbers, readSecretKey, readSpki, writePkcs8, writeSpki } from './asn1.js';
import { pssVerifier } from './pss.js';
import type { BlindRsaKey } from './types.js';
import type { Variant } from './variants.js';

export interface PublicKey extends PublicNumbers {
  /** The RFC's modulus_len. */
  readonly size: number;
  holds(message: Uint8Array, signature: Uint8Array): Promise<boolean>;
}

interface Secret extends PublicNumbers {
  rsasp1(m: bigint): bigint;
}

// Out of the key's own properties, where no printer or serialiser finds them.
const secrets = new WeakMap<object, Secret>();

export function createKey(variant: Variant, numbers: RsaNumbers): BlindRsaKey {
  const key = Object.freeze<BlindRsaKey>({
    variant: variant.id,
    get publicKey() {
      return writeSpki(numbers, variant.saltLength);
    },
    exportSecret: () => writePkcs8(numbers),
  });
  secrets.set(key, { n: numbers.n, e: numbers.e, rsasp1: engine.rsasp1(numbers) });
  return key;
}

export function importKey(variant: Variant, source: Uint8Array | string): BlindRsaKey {
  const isText = typeof source === 'string';
  if (!isText) assertBytes(source, 'the secret key', undefined, 'ERR_PTK_INVALID_KEY');
  checkLimit('the secret key', source.length, MAX_SIZE, 'bytes');
  const text = isText ? source : decodeText(source);
  const der = isText || text?.includes(PEM_BEGIN) ? readPem(text as string) : source;
  return createKey(variant, readSecretKey(der, variant.saltLength));
}

export function openKey(variant: Variant, key: BlindRsaKey): Secret {
  const secret = secrets.get(key);
  if (!secret) throw invalidKey('the key must come from importKey or generateKey');
  if (key.variant === variant.id) return secret;
  throw invalidKey(`this is a key of ${key.variant}; each variant needs a key of its own`);
}

/** It keeps the last key, as one key verifies many signatures. */
export function publicKeyReader({ saltLength }: Variant): (bytes: Uint8Array) => PublicKey {
  let last: { bytes: Uint8Array; key: PublicKey } | undefined;
  return (bytes) => {
    assertBytes(bytes, 'the public key', undefined, 'ERR_PTK_INVALID_KEY');
    checkLimit('the public key', bytes.length, MAX_SIZE, 'bytes');
    if (!last || !equalBytes(last.bytes, bytes)) {
      const numbers = readSpki(bytes, saltLength);
      const holds = pssVerifier(numbers, saltLength);
      last = {
        bytes: new Uint8Array(bytes),
        key: { ...numbers, size: byteLength(numbers.n), holds },
      };
    }
    return last.key;
  };
}
