// The envelopes of DIDComm Messaging v2.1. The rules are in didcomm-rules.ts.
import { assertKnownOptions } from '@ptk/core';
import { type Decrypted, type DecryptOptions, decrypt } from './decrypt.js';
import { encrypt } from './encrypt.js';
import { invalid } from './errors.js';
import type { KeyInput } from './keys.js';
import type { EncryptOptions } from './plan.js';

type EnvelopeOptions = Pick<EncryptOptions, 'to' | 'enc' | 'header' | 'limits'>;

const OPTIONS = ['to', 'enc', 'header', 'limits'];

/** ECDH-ES+A256KW. A key's id is its `kid`, or else its did:key URL. */
export async function anoncrypt(plaintext: Uint8Array, options: EnvelopeOptions): Promise<string> {
  assertKnownOptions(options, [...OPTIONS, 'from']);
  if ((options as EncryptOptions).from !== undefined)
    throw invalid('anoncrypt has no sender; call authcrypt');
  return encrypt(plaintext, { ...options, profile: 'didcomm' });
}

/** ECDH-1PU+A256KW with A256CBC-HS512. */
export async function authcrypt(
  plaintext: Uint8Array,
  options: EnvelopeOptions & { readonly from: KeyInput },
): Promise<string> {
  assertKnownOptions(options, [...OPTIONS, 'from']);
  if (options.from === undefined)
    throw invalid("authcrypt needs the sender's secret key, as `from`");
  return encrypt(plaintext, { ...options, profile: 'didcomm' });
}

/** Opens one envelope, and refuses any JWE that is not one. */
export async function unpack(
  envelope: string | Uint8Array | object,
  options: Omit<DecryptOptions, 'profile' | 'aad'>,
): Promise<Decrypted> {
  assertKnownOptions(options, ['keys', 'from', 'alg', 'enc', 'crit', 'limits']);
  return decrypt(envelope, { ...options, profile: 'didcomm' });
}
