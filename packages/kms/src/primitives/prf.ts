import { assertBytes, assertOptions, checkLength } from '@ptk/core/internal';
import type { Keyring } from '../keyring.js';
import { held } from './common.js';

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
    const data = held(message, entry.immediate.compute);
    return entry.run('compute', (key) => key.compute(data, length));
  },
});
