// What every mode has besides its client and its server: sizes, and keys (RFC 9497, section 3.2).
import { invalidKey } from '@ptk/core/internal';
import { assertInput, NONE } from './arguments.js';
import type { Context } from './context.js';
import { createKey, importKey, type KeyFormat } from './key.js';
import { join, sized } from './transcript.js';
import type { Mode, Protocol } from './types.js';

export const MIN_SEED_SIZE = 32;

export const keyFormat = ({ suite, mode, G }: Context): KeyFormat => ({
  suite: suite.id,
  mode,
  G,
  scalarSize: G.scalarSize,
  decodeScalar: G.decodeScalar,
  encodeScalar: (scalar) => scalar.encode(),
  encodeElement: (element) => element.encode(),
});

export function createProtocol<M extends Mode | 'kpop'>(
  context: Context<M>,
  keyContext = context.contextString,
): Protocol<M> {
  const { suite, mode, G, Nh } = context;
  const format = keyFormat(context);
  return {
    suite: suite.id,
    mode,
    backend: G.backend,
    elementSize: G.elementSize,
    scalarSize: G.scalarSize,
    outputSize: Nh,
    generateKey: () => createKey(format, context.RandomScalar()),
    importKey: (secretKey) => importKey(format, secretKey),

    // 3.2.1
    deriveKey(seed, info = NONE) {
      assertInput(seed, 'the seed');
      assertInput(info, 'the info of the key');
      if (seed.length < MIN_SEED_SIZE) {
        throw invalidKey(
          `the seed must be ${MIN_SEED_SIZE} or more random bytes, not ${seed.length}`,
        );
      }
      const deriveInput = join([seed, ...sized(info)]);
      const dst = join(['DeriveKeyPair', keyContext]);
      for (let counter = 0; counter <= 255; counter++) {
        const skS = G.hashToScalar(join([deriveInput, Uint8Array.of(counter)]), dst);
        if (!skS.isZero()) return createKey(format, skS);
      }
      throw invalidKey('the seed gives no key; take another');
    },
  };
}
