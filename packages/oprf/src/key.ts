import { assertBytes, invalidKey } from '@ptk/core/internal';
import type { Element, Group, Scalar } from '@ptk/group';
import { decoded } from './arguments.js';
import type { OprfKey } from './types.js';

/** How the keys of one mode of one suite are written. */
export interface KeyFormat extends Pick<OprfKey, 'suite' | 'mode'> {
  readonly G: Group;
  /** Undefined if the length varies. */
  readonly scalarSize: number | undefined;
  decodeScalar(bytes: Uint8Array): Scalar;
  encodeScalar(scalar: Scalar): Uint8Array;
  encodeElement(element: Element): Uint8Array;
}

export interface KeyPair {
  readonly skS: Scalar;
  readonly pkS: Element;
}

// Out of the key's own properties, where no printer or serialiser finds them.
const pairs = new WeakMap<object, KeyPair & { backend: Group }>();

export function createKey(format: KeyFormat, skS: Scalar): OprfKey {
  const { suite, mode, G } = format;
  if (skS.isZero()) throw invalidKey('the secret key is 0');
  const pkS = G.generator.multiply(skS);
  const key = Object.freeze<OprfKey>({
    suite,
    mode,
    get publicKey() {
      return format.encodeElement(pkS);
    },
    exportSecret: () => format.encodeScalar(skS),
  });
  pairs.set(key, { skS, pkS, backend: G });
  return key;
}

export function importKey(format: KeyFormat, secretKey: Uint8Array): OprfKey {
  const code = 'ERR_PTK_INVALID_KEY';
  assertBytes(secretKey, 'the secret key', format.scalarSize, code);
  const message = `the secret key is not a scalar of ${format.suite}`;
  return createKey(
    format,
    decoded(() => format.decodeScalar(secretKey), message, code),
  );
}

/** The values of an argument that must be a key in `format`, or its bytes. */
export function openKey(format: KeyFormat, source: OprfKey | Uint8Array): KeyPair {
  const key = ArrayBuffer.isView(source) ? importKey(format, source) : source;
  const pair = pairs.get(key);
  if (!pair)
    throw invalidKey('the key must be bytes, or come from generateKey, deriveKey or importKey');
  if (key.suite !== format.suite || key.mode !== format.mode) {
    throw invalidKey(
      `this is a key of ${key.mode} on ${key.suite}, not of ${format.mode} on ${format.suite}; make a key for each`,
    );
  }
  // The key may come from another back end.
  return pair.backend === format.G ? pair : openKey(format, key.exportSecret());
}
