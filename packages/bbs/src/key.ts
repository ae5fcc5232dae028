import { randomBytes } from '@ptk/core';
import { assertBytes, assertNoMore, assertOptions, invalidKey } from '@ptk/core/internal';
import { type Curve, orUndefined, SCALAR_SIZE, type Scalar } from './curve.js';
import type { Bbs, BbsKey, DeriveKeyOptions, SuiteId } from './types.js';

const SEED_SIZE = 32;

// Out of the key's own properties, where no printer or serialiser finds them.
const secrets = new WeakMap<object, Scalar>();

/** `derive` is the suite's way from a seed, whose length is checked, to a secret key. */
export function createKeyMethods(
  suite: SuiteId,
  { g1, g2 }: Curve,
  derive: (options: DeriveKeyOptions) => Scalar,
): Pick<Bbs, 'generateKey' | 'deriveKey' | 'importKey'> {
  function createKey(SK: Scalar | undefined): BbsKey {
    if (!SK || SK.isZero())
      throw invalidKey('a secret key must be above 0 and below the group order');
    const W = g2.generator.multiply(g2.decodeScalar(SK.encode())); // SkToPk
    const key = Object.freeze<BbsKey>({
      suite,
      get publicKey() {
        return W.encode();
      },
      exportSecret: () => SK.encode(),
    });
    secrets.set(key, SK);
    return key;
  }

  return {
    async generateKey(...rest) {
      assertNoMore(rest, 'generateKey takes nothing; for a key from a seed, call deriveKey');
      return createKey(derive({ seed: randomBytes(SEED_SIZE) }));
    },
    async deriveKey(options) {
      assertOptions(options, ['seed', 'info', 'dst']);
      assertBytes(options.seed, 'seed');
      if (options.seed.length < SEED_SIZE) {
        throw invalidKey(`the seed must be ${SEED_SIZE} bytes or more, not ${options.seed.length}`);
      }
      return createKey(derive(options));
    },
    async importKey(secretKey) {
      assertBytes(secretKey, 'the secret key', SCALAR_SIZE, 'ERR_PTK_INVALID_KEY');
      return createKey(orUndefined(() => g1.decodeScalar(secretKey)));
    },
  };
}

/** The secret of an argument that must be a key of `suite`. */
export function openKey(key: BbsKey, suite: SuiteId): Scalar {
  const secret = secrets.get(key);
  if (!secret) throw invalidKey('the key must come from generateKey, deriveKey or importKey');
  if (key.suite === suite) return secret;
  throw invalidKey(`this is a key of ${key.suite}, not of ${suite}; make a key for each suite`);
}
