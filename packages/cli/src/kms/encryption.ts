// What `encrypt` and `decrypt` share: the keyset's purpose chooses the primitive.
import { Flags } from '@oclif/core';
import { type Aead, envelopeAead, type KeysetHandle } from '@ptk/kms';
import { usageError } from '../errors.js';
import { force } from '../flags.js';
import { inputFlags } from '../io/input.js';
import { aadFlags, keyFlags } from './flags.js';

export const encryptionFlags = {
  ...keyFlags,
  ...inputFlags,
  ...aadFlags,
  envelope: Flags.string({
    description: 'Each message has a key of this template, which the keyset encrypts.',
    helpValue: 'NAME',
  }),
  force,
};

export function checkFlags(
  keys: KeysetHandle,
  flags: { envelope?: string },
  jweFlag: string,
): void {
  if (flags.envelope !== undefined) keys.aead();
  if (jweFlag in flags && keys.purpose !== 'ecdh') {
    throw usageError(`--${jweFlag} is for a keyset of ECDH keys, such as ECDH_X25519`);
  }
}

export function symmetric(keys: KeysetHandle, envelope: string | undefined): Aead {
  if (envelope !== undefined) return envelopeAead(keys.aead(), envelope);
  return keys.purpose === 'deterministic-aead' ? keys.deterministicAead() : keys.aead();
}
