// ECVRF, through @ptk/vrf.
import { assertNoMore, assertOptions } from '@ptk/core/internal';
import type { Keyring } from '../keyring.js';
import { onSnapshots } from '../snapshot.js';
import { firstThatHolds } from './common.js';
import type { KeyChoice } from './prf.js';

export interface VrfOutput {
  readonly output: Uint8Array;
  readonly keyId: number;
  readonly suite: string;
  readonly publicKey: Uint8Array;
}

export interface KeysetVrf {
  prove(input: Uint8Array): Promise<VrfOutput & { readonly proof: Uint8Array }>;
  /** An input has one output for each key. Name `keyId` where the prover must have no choice. */
  verify(input: Uint8Array, proof: Uint8Array, options?: KeyChoice): Promise<VrfOutput>;
}

export const vrf = (ring: Keyring<'vrf'>): KeysetVrf =>
  onSnapshots<KeysetVrf>({
    async prove(input, ...rest: never[]) {
      assertNoMore(rest, 'prove takes one input, and uses the primary key');
      const { vrf, key } = await ring.primary.secret();
      const { suite, publicKey } = key;
      return { suite, publicKey, ...vrf.prove(key, input), keyId: ring.record.primaryKeyId };
    },

    async verify(input, proof, options = {}) {
      assertOptions(options, ['keyId']);
      const entries = options.keyId === undefined ? ring.enabled : [ring.getEnabled(options.keyId)];
      return firstThatHolds(entries, async (entry) => {
        const {
          vrf,
          key: { publicKey },
        } = await entry.public();
        const output = vrf.verify(publicKey, input, proof);
        return { suite: vrf.suite, publicKey, output, keyId: entry.record.id };
      });
    },
  });
