// The envelopes of DIDComm Messaging v2.1. The rules are in didcomm-rules.ts.
// Options are passed on by name, since a spread would lose an inherited `from`.
import { assertOptions, invalid } from '@ptk/core/internal';
import { type Decrypted, type DecryptOptions, decrypt } from './decrypt.js';
import { encrypt } from './encrypt.js';
import type { KeyInput } from './keys.js';
import type { EncryptOptions } from './plan.js';

export type AnoncryptOptions = Pick<EncryptOptions, 'to' | 'enc' | 'header' | 'limits' | 'onSkip'>;
export type AuthcryptOptions = AnoncryptOptions & { readonly from: KeyInput };
export type UnpackOptions = Omit<DecryptOptions, 'profile' | 'aad'>;

const profile = 'didcomm';

function sending(options: EncryptOptions): EncryptOptions {
  assertOptions(options, ['to', 'from', 'enc', 'header', 'limits', 'onSkip']);
  const { to, from, enc, header, limits, onSkip } = options;
  return { to, from, enc, header, limits, onSkip, profile };
}

/** ECDH-ES+A256KW. A key's id is its `kid`, or else its did:key URL. */
export async function anoncrypt(
  plaintext: Uint8Array,
  options: AnoncryptOptions,
  ...rest: never[]
): Promise<string> {
  const all = sending(options);
  if (all.from !== undefined) throw invalid('anoncrypt has no sender; call authcrypt');
  return encrypt(plaintext, all, ...rest);
}

/** ECDH-1PU+A256KW with A256CBC-HS512. */
export async function authcrypt(
  plaintext: Uint8Array,
  options: AuthcryptOptions,
  ...rest: never[]
): Promise<string> {
  const all = sending(options);
  if (all.from === undefined) throw invalid("authcrypt needs the sender's secret key, as `from`");
  return encrypt(plaintext, all, ...rest);
}

/** Opens one envelope, and refuses any JWE that is not one. */
export async function unpack(
  envelope: string | Uint8Array | object,
  options: UnpackOptions,
  ...rest: never[]
): Promise<Decrypted> {
  assertOptions(options, ['keys', 'from', 'alg', 'enc', 'crit', 'limits', 'onSkip']);
  const { keys, from, alg, enc, crit, limits, onSkip } = options;
  return decrypt(envelope, { keys, from, alg, enc, crit, limits, onSkip, profile }, ...rest);
}
