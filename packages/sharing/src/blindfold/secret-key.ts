import { parseBase64, toBase64 } from '@ptk/core';
import { assertOptions, invalidKey, isWhole, unsupported } from '@ptk/core/internal';
import { type Cluster, isRecord, type Operations, type Shape, shapeOf } from './attributes.js';
import { encodingOf, isPaillier, Key, type KeyDump, type LoadOptions } from './key.js';
import { match, SALT_SIZE } from './match.js';
import {
  generateNumbers,
  type PaillierBits,
  readSecretNumbers,
  type SecretNumbers,
} from './paillier-numbers.js';
import { type PaillierEncoding, paillierSecret } from './paillier-sum.js';
import type { Protocol } from './protocol.js';
import { KEY_SIZE } from './secretbox.js';
import { materialBytes, nodeMask, readSeed } from './seed.js';
import { MAX_ELEMENT, sharedSum } from './shared-sum.js';
import { store } from './store.js';

export interface GenerateOptions extends LoadOptions {
  /** For a sum key on one node: the size of the modulus. 4096 by default. */
  readonly paillierBits?: PaillierBits | undefined;
}

/** A secretbox key or a salt; a mask for each node; or a Paillier key. */
type Material = Uint8Array | number[] | SecretNumbers;

const sizeOf = ({ operation }: Shape): number => (operation === 'store' ? KEY_SIZE : SALT_SIZE);

function readMaterial(shape: Shape, material: unknown): Material {
  const { operation, nodes } = shape;
  if (material === undefined || (isRecord(material) && Object.keys(material).length === 0)) {
    throw invalidKey('this dump has no key material, so it is a cluster key');
  }
  if (isPaillier(shape)) {
    if (isRecord(material) && !('l' in material || 'm' in material)) {
      throw invalidKey('this dump is a public key; the secret key is needed');
    }
    return readSecretNumbers(material);
  }
  if (operation === 'sum') {
    const masks = Array.isArray(material) ? [...material] : [];
    const areSound = masks.every((mask) => isWhole(mask, 1, MAX_ELEMENT));
    if (areSound && masks.length === nodes) return masks;
    throw invalidKey(
      `the material of this sum key must be ${nodes} whole numbers from 1 to ${MAX_ELEMENT}`,
    );
  }
  const bytes = typeof material === 'string' ? parseBase64(material) : undefined;
  if (bytes?.length === sizeOf(shape)) return bytes;
  throw invalidKey(`the material of a ${operation} key must be ${sizeOf(shape)} bytes in base64`);
}

function writeMaterial(material: Material): NonNullable<KeyDump['material']> {
  if (Array.isArray(material)) return material.slice();
  if (material instanceof Uint8Array) return toBase64(material);
  const { publicKey, lambda, mu } = material;
  return { n: `${publicKey.n}`, g: `${publicKey.g}`, l: `${lambda}`, m: `${mu}` };
}

/** Printing it does not show the material. */
export class SecretKey extends Key {
  readonly #material: Material;
  readonly #encoding: PaillierEncoding | undefined;

  private constructor(shape: Shape, material: Material, encoding: PaillierEncoding | undefined) {
    super(shape);
    this.#material = material;
    this.#encoding = encoding;
    Object.freeze(this);
  }

  /** A seed must be as hard to guess as a key, and must serve no other. */
  static async generate(
    cluster: Cluster,
    operations: Operations,
    threshold?: number | null,
    seed?: Uint8Array | string | null,
    options: GenerateOptions = {},
  ): Promise<SecretKey> {
    const shape = shapeOf({ cluster, operations, threshold });
    const bytes = readSeed(seed);
    assertOptions(options, ['paillierEncoding', 'paillierBits']);
    const encoding = encodingOf(shape, options, undefined);
    if (isPaillier(shape)) {
      if (bytes) {
        throw unsupported("a sum key for one node can't come from a seed");
      }
      const bits = options.paillierBits ?? 4096;
      // At this size, a dump that names no encoding would look like one of version 0.1.0.
      const named = encoding ?? (bits === 2048 ? 'modular' : undefined);
      return new SecretKey(shape, await generateNumbers(bits), named);
    }
    if (options.paillierBits !== undefined) {
      throw invalidKey('paillierBits is for a sum key on one node');
    }
    const material =
      shape.operation === 'sum'
        ? Array.from({ length: shape.nodes }, (_, node) => nodeMask(node, bytes))
        : materialBytes(sizeOf(shape), bytes);
    return new SecretKey(shape, material, encoding);
  }

  static load(dump: object, options?: LoadOptions): SecretKey {
    const shape = shapeOf(dump as KeyDump);
    const material = readMaterial(shape, (dump as KeyDump).material);
    return new SecretKey(shape, material, encodingOf(shape, dump, options));
  }

  /** A copy of the secret. */
  get material(): Material {
    const material = this.#material;
    return 'publicKey' in material ? material : material.slice();
  }

  /** For JSON. It holds the secret. */
  override dump(): KeyDump {
    const { cluster, operations, threshold } = this;
    const material = writeMaterial(this.#material);
    const dump: KeyDump =
      threshold === undefined
        ? { cluster, operations, material }
        : { cluster, operations, threshold, material };
    if (this.#encoding) dump.paillierEncoding = this.#encoding;
    return dump;
  }

  protected makeProtocol(shape: Shape): Protocol {
    const material = this.#material;
    if (Array.isArray(material)) return sharedSum(shape, material);
    if ('publicKey' in material) return paillierSecret(material, this.#encoding);
    return (shape.operation === 'store' ? store : match)(shape, material);
  }
}
