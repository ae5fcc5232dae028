// Key wrapping and JWEs under ECDH keys, through @ptk/jwe.
import { assertOptions, invalid, unsupported } from '@ptk/core/internal';
import type {
  Decrypted,
  DecryptOptions,
  EncryptOptions,
  UnwrapOptions,
  WrapOptions,
  WrappedKey,
} from '@ptk/jwe';
import type { Key } from '@ptk/keys';
import type { Keyring } from '../keyring.js';
import { onSnapshots } from '../snapshot.js';
import { firstThatHolds, usable } from './common.js';

interface Sending {
  /** The primary key's id on the wire, such as a DID URL, in place of its thumbprint. */
  readonly kid?: string | undefined;
}

/** With `to`, this keyset is the sender (ECDH-1PU). Without it, it is the recipient (ECDH-ES). */
type Addressed<T extends { to: unknown }> = Omit<T, 'to' | 'from'> &
  Partial<Pick<T, 'to'>> &
  Sending;

export type KeysetWrapOptions = Addressed<WrapOptions>;
export type KeysetUnwrapOptions = Omit<UnwrapOptions, 'key'>;
export type KeysetEncryptOptions = Addressed<EncryptOptions>;
export type KeysetDecryptOptions = Omit<DecryptOptions, 'keys'>;

export interface Ecdh {
  wrapKey(cek: Uint8Array, options?: KeysetWrapOptions): Promise<WrappedKey>;
  /** Under any enabled key. */
  unwrapKey(wrapped: WrappedKey, options?: KeysetUnwrapOptions): Promise<Uint8Array>;
  encryptJwe(plaintext: Uint8Array, options?: KeysetEncryptOptions): Promise<string>;
  /** Under any enabled key. */
  decryptJwe(jwe: string | Uint8Array | object, options?: KeysetDecryptOptions): Promise<Decrypted>;
}

const jwe = () => import('@ptk/jwe');

const named = ({ key }: { key: Key }, kid = key.thumbprint()) => ({ key, kid });

function refuseKeyset(keys: unknown): void {
  if (![keys].flat().some((key) => typeof (key as { jwks?: unknown })?.jwks === 'function')) return;
  throw invalid(
    "the other party must be a key and not a keyset; take one from the keyset's jwks()",
  );
}

const UNWRAP = ['from', 'tag', 'profile', 'alg'];
const DECRYPT = ['from', 'alg', 'enc', 'aad', 'crit', 'profile', 'limits', 'onSkip'];

export function ecdh(ring: Keyring<'ecdh'>): Ecdh {
  async function address<T extends Sending & { to?: unknown }>(options: T) {
    if (typeof options !== 'object' || options === null || 'from' in options) {
      throw invalid(
        'the options must be an object without `from`: with `to`, this key is the sender',
      );
    }
    const { kid, to, ...rest } = options;
    refuseKeyset(to);
    // An undefined `to` is a recipient that was not found, and no wish to write to oneself.
    if (!('to' in options)) return { ...rest, to: named(await ring.primary.public(), kid) };
    return { ...rest, to: to as object, from: named(await ring.primary.secret(), kid) };
  }

  return onSnapshots<Ecdh>({
    wrapKey: async (cek, options = {}) => (await jwe()).wrapKey(cek, await address(options)),

    async unwrapKey(wrapped, options = {}) {
      assertOptions(options, UNWRAP);
      const { from, tag, profile, alg } = options;
      refuseKeyset(from);
      const { unwrapKey } = await jwe();
      // Under every key such parameters give some result, and nothing shows which is right.
      if (wrapped?.enc !== undefined || wrapped?.encryptedKey?.length === 0) {
        throw unsupported('this key is derived and not wrapped; open its whole JWE instead');
      }
      return firstThatHolds(ring.enabled, async (entry) =>
        unwrapKey(wrapped, { from, tag, profile, alg, key: (await entry.secret()).key }),
      );
    },

    encryptJwe: async (plaintext, options = {}) =>
      (await jwe()).encrypt(plaintext, await address(options)),

    async decryptJwe(message, options = {}) {
      assertOptions(options, DECRYPT);
      const { from, alg, enc, aad, crit, profile, limits, onSkip } = options;
      refuseKeyset(from);
      // Without a kid of its own, a key is found by its thumbprint or its did:key.
      const keys = (await usable(ring)).map(({ key }) => key);
      const all = { keys, from, alg, enc, aad, crit, profile, limits, onSkip };
      return (await jwe()).decrypt(message, all);
    },
  });
}
