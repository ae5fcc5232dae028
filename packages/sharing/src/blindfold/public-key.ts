import { invalidKey } from '@ptk/core/internal';
import { type Shape, shapeOf } from './attributes.js';
import { encodingOf, isPaillier, Key, type KeyDump, type LoadOptions, protocolOf } from './key.js';
import { type PublicNumbers, readPublicNumbers } from './paillier-numbers.js';
import { type PaillierEncoding, paillierPublic } from './paillier-sum.js';
import type { Protocol } from './protocol.js';
import { SecretKey } from './secret-key.js';

/** For sums on one node: it encrypts and computes, and can't decrypt. */
export class PublicKey extends Key {
  readonly #numbers: PublicNumbers;
  readonly #encoding: PaillierEncoding | undefined;

  private constructor(dump: KeyDump, options?: LoadOptions) {
    const shape = shapeOf(dump);
    if (!isPaillier(shape)) throw invalidKey('only a sum key for one node has a public key');
    super(shape);
    this.#numbers = readPublicNumbers(dump.material);
    this.#encoding = encodingOf(shape, dump, options);
    Object.freeze(this);
  }

  static async generate(secretKey: SecretKey): Promise<PublicKey> {
    if (!(secretKey instanceof SecretKey)) throw invalidKey('a public key comes from a SecretKey');
    // Nothing is to be encrypted for a secret key that is damaged.
    protocolOf(secretKey);
    return new PublicKey(secretKey.dump());
  }

  static load(dump: object, options?: LoadOptions): PublicKey {
    return new PublicKey(dump as KeyDump, options);
  }

  get material(): PublicNumbers {
    return this.#numbers;
  }

  override dump(): KeyDump {
    const dump = super.dump();
    dump.material = { n: `${this.#numbers.n}`, g: `${this.#numbers.g}` };
    if (this.#encoding) dump.paillierEncoding = this.#encoding;
    return dump;
  }

  protected makeProtocol(_shape: Shape): Protocol {
    return paillierPublic(this.#numbers, this.#encoding);
  }
}
