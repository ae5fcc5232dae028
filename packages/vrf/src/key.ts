import { assertBytes, invalidKey } from '@ptk/core/internal';
import type { Context, ExpandedSecret } from './definition.js';
import type { SuiteId, VrfKey } from './types.js';

const SECRET_SIZE = 32;

// Out of the key's own properties, where no printer or serialiser finds them.
const secrets = new WeakMap<object, ExpandedSecret>();

export function createKey(context: Context, secretKey: Uint8Array): VrfKey {
  const { suite, group } = context;
  assertBytes(secretKey, 'the secret key', undefined, 'ERR_PTK_INVALID_KEY');
  if (secretKey.length !== SECRET_SIZE) {
    throw invalidKey(
      `a secret key of ${suite.id} is ${SECRET_SIZE} bytes, not ${secretKey.length}; ` +
        'importKey of @ptk/keys reads the other forms',
    );
  }
  const SK = new Uint8Array(secretKey);
  const secret = suite.secrets.expand(context, SK);
  const Y = group.generator.multiply(secret.x);
  const key = Object.freeze<VrfKey>({
    suite: suite.id,
    // A copy each time: proving under a changed public key would reuse a nonce.
    get publicKey() {
      return Y.encode();
    },
    exportSecret: () => new Uint8Array(SK),
  });
  secrets.set(key, secret);
  return key;
}

/** The secret of an argument that must be a key of `suite`. */
export function openKey(key: VrfKey, suite: SuiteId): ExpandedSecret {
  const secret = secrets.get(key);
  if (!secret) {
    throw invalidKey('the key must come from importKey or generateKey');
  }
  if (key.suite !== suite) {
    throw invalidKey(`this is a key of ${key.suite}, not of ${suite}; make a key for each suite`);
  }
  return secret;
}
