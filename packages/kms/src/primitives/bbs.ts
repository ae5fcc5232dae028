// The calls of @ptk/bbs, without their keys. The primary key signs, and any enabled key verifies.

import type { Bbs, BlindBbs } from '@ptk/bbs';
import type { signCredential } from '@ptk/bbs/credential';
import { invalid } from '@ptk/core/internal';
import type { Keyring } from '../keyring.js';
import { onSnapshots } from '../snapshot.js';
import { firstThatHolds } from './common.js';

type WithoutKey<T> = T extends unknown ? Omit<T, 'key' | 'publicKey'> : never;
type Keyless<Call> = Call extends (options: infer Options) => infer Result
  ? (options: WithoutKey<Options>) => Result
  : never;

type Calls<T> = { readonly [name in keyof T]: Keyless<T[name]> };
type Credential = Parameters<typeof signCredential>;
type Common = 'sign' | 'verify' | 'deriveProof' | 'verifyProof';

export type KeysetBbs = Calls<Pick<Bbs, Common>> & {
  readonly blind: Calls<BlindBbs>;
  signCredential: Keyless<(options: Credential[1]) => ReturnType<typeof signCredential>>;
};

function keyless<T>(options: T): T {
  if (typeof options === 'object' && options && !('key' in options || 'publicKey' in options)) {
    return options;
  }
  throw invalid('the options must be an object without a key, which the keyset supplies');
}

export function bbs(ring: Keyring<'bbs'>): KeysetBbs {
  function calls<T extends Pick<Bbs | BlindBbs, Common>>(of: (suite: Bbs) => T) {
    const underAnyKey = (name: Exclude<Common, 'sign'>) => async (options: object) => {
      keyless(options);
      return firstThatHolds(ring.enabled, async (entry) => {
        const { bbs, key } = await entry.public();
        return of(bbs)[name]({ ...options, publicKey: key.publicKey } as never);
      });
    };
    return {
      async sign(options: object) {
        const { bbs, key } = await ring.primary.secret();
        return of(bbs).sign({ ...keyless(options), key } as never);
      },
      verify: underAnyKey('verify'),
      // It checks the signature, and so finds its key.
      deriveProof: underAnyKey('deriveProof'),
      verifyProof: underAnyKey('verifyProof'),
    } as unknown as Calls<Pick<T, Common>>;
  }

  const plain = onSnapshots<Omit<KeysetBbs, 'blind'>>({
    ...calls((suite) => suite),
    async signCredential(options) {
      const { bbs, key } = await ring.primary.secret();
      const { signCredential } = await import('@ptk/bbs/credential');
      return signCredential(bbs, { ...keyless(options), key } as Credential[1]);
    },
  });
  const blind = onSnapshots<KeysetBbs['blind']>({
    ...calls((suite) => suite.blind),
    commit: async (options) => (await ring.primary.public()).bbs.blind.commit(options),
  });
  return { ...plain, blind };
}
