import { assertBytes, assertOptions, checkLength } from '@ptk/core/internal';
import type { Keyring } from '../keyring.js';

export interface KeyChoice {
  /** An enabled key of the keyset. */
  readonly keyId?: number | undefined;
}

export interface Prf {
  /** Under the primary key, unless `keyId` names another. */
  compute(message: Uint8Array, length: number, options?: KeyChoice): Promise<Uint8Array>;
}

export const prf = (ring: Keyring<'prf'>): Prf => ({
  async compute(message, length, options = {}) {
    assertOptions(options, ['keyId']);
    assertBytes(message, 'the message');
    checkLength('the length', length, Number.MAX_SAFE_INTEGER);
    const entry = ring.getEnabled(options.keyId ?? ring.record.primaryKeyId);
    return (await entry.secret()).compute(message, length);
  },
});
