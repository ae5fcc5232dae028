// A key serves one purpose: RFC 7517, sections 4.2 to 4.4.

import type { PtkError } from '@ptk/core';
import { invalidKey, quoted } from '@ptk/core/internal';
import { ALGS, ENCS } from './algorithms.js';
import type { JweKey } from './key.js';

/** The recipient's key and the sender's, as each of the two holds it. */
export type Role = 'encrypt to' | 'encrypt from' | 'decrypt with' | 'decrypt from';

const NAMES = new Set([...ALGS, ...ENCS].map(({ id }) => id));
const DERIVING = ['deriveKey', 'deriveBits'];
const SEALING = ['wrapKey', 'encrypt'];
const OPENING = ['unwrapKey', 'decrypt'];

/** Why the key can't play the role, if it can't. */
export function misfit(key: JweKey, role: Role): PtkError | undefined {
  const mark = otherPurpose(key, role);
  if (mark !== undefined) {
    return invalidKey(
      `the key is marked ${quoted(mark)}, and a key serves one purpose; use one that is for this`,
    );
  }
  if (key.type === 'ecdh' && /^(Ed|BLS)/.test(key.key.curve)) {
    const fix = key.key.curve === 'Ed25519' ? ', or convert it: ptk key convert --type X25519' : '';
    return invalidKey(`a key on ${key.key.curve} is for signatures; make one on X25519${fix}`);
  }
  const isPublic =
    key.type === 'RSA' ? key.jwk.d === undefined : key.type === 'ecdh' && key.key.kind === 'public';
  const needsSecret = role === 'encrypt from' || role === 'decrypt with';
  return isPublic && needsSecret
    ? invalidKey('this is a public key; the secret key is needed')
    : undefined;
}

function otherPurpose(
  { type, metadata: { use = 'enc', alg, key_ops } }: JweKey,
  role: Role,
): string | undefined {
  if (use !== 'enc') return use;
  if (alg !== undefined && !NAMES.has(alg)) return alg;
  // WebCrypto exports a public ECDH key with an empty list.
  if (!key_ops?.length) return undefined;
  // A secret key that only decrypts still stands for its public key.
  const isPair = type === 'ecdh' || type === 'RSA';
  const allowed = role === 'decrypt with' ? OPENING : isPair ? [...SEALING, ...OPENING] : SEALING;
  const deriving = type === 'ecdh' || type === 'passphrase' ? DERIVING : [];
  return key_ops.some((name) => [...deriving, ...allowed].includes(name))
    ? undefined
    : key_ops.join(', ');
}
