// What the three kinds of key have in common, and the one that has nothing more.
import { assertOptions, invalidKey } from '@ptk/core/internal';
import {
  type Attributes,
  type Cluster,
  isRecord,
  Operations,
  type Shape,
  shapeOf,
} from './attributes.js';
import type { PaillierEncoding } from './paillier-sum.js';
import type { Protocol } from './protocol.js';
import { sharedSum } from './shared-sum.js';
import { store } from './store.js';

export interface KeyDump {
  cluster: Cluster;
  operations: Operations;
  material?: string | number[] | { n: string; g: string; l?: string; m?: string };
  threshold?: number;
  /** Only if it was named. Upstream passes over it. */
  paillierEncoding?: PaillierEncoding;
}

export interface LoadOptions {
  /** For a sum key on one node. */
  readonly paillierEncoding?: PaillierEncoding | undefined;
}

export const PROTOCOL = Symbol('protocol');

export abstract class Key {
  readonly cluster: Cluster;
  readonly operations: Operations;
  declare readonly threshold?: number;

  readonly #shape: Shape;
  #protocol: Protocol | undefined;

  protected constructor(shape: Shape) {
    this.#shape = shape;
    this.cluster = shape.cluster;
    this.operations = SPECIFICATIONS[shape.operation];
    if (shape.threshold !== undefined) this.threshold = shape.threshold;
  }

  protected abstract makeProtocol(shape: Shape): Protocol;

  /** Made at the first use, as a Paillier key takes milliseconds to check. */
  [PROTOCOL](): Protocol {
    this.#protocol ??= this.makeProtocol(this.#shape);
    return this.#protocol;
  }

  /** For JSON. */
  dump(): KeyDump {
    const { cluster, operations, threshold } = this;
    return threshold === undefined ? { cluster, operations } : { cluster, operations, threshold };
  }
}

const SPECIFICATIONS = {
  store: new Operations({ store: true }),
  match: new Operations({ match: true }),
  sum: new Operations({ sum: true }),
};

export function protocolOf(key: Key): Protocol {
  if (key instanceof Key) return key[PROTOCOL]();
  throw invalidKey('expected a SecretKey, a ClusterKey or a PublicKey; a dump needs load first');
}

export const isPaillier = ({ operation, nodes }: Shape): boolean =>
  operation === 'sum' && nodes === 1;

/** The encoding that the dump or the options name. `dumps.map(load)` passes an index as options. */
export function encodingOf(shape: Shape, dump: object, options: LoadOptions | number | undefined) {
  const stated = (dump as KeyDump).paillierEncoding;
  let encoding = stated;
  if (options !== undefined && typeof options !== 'number') {
    assertOptions(options, ['paillierEncoding']);
    encoding = options.paillierEncoding ?? stated;
  }
  if (encoding === undefined) return undefined;
  if (!isPaillier(shape)) throw invalidKey('paillierEncoding is for a sum key on one node');
  if (encoding !== 'modular' && encoding !== 'offset') {
    throw invalidKey('paillierEncoding must be "modular" or "offset"');
  }
  if (stated !== undefined && stated !== encoding) {
    throw invalidKey('the dump names another paillierEncoding');
  }
  return encoding;
}

/** It has no secret: as many nodes as the threshold, or all, can read the plaintexts. */
export class ClusterKey extends Key {
  private constructor(attributes: Attributes) {
    const shape = shapeOf(attributes);
    if (shape.nodes < 2) throw invalidKey('a cluster key needs at least two nodes');
    if (shape.operation === 'match') throw invalidKey('match needs a secret key');
    super(shape);
    Object.freeze(this);
  }

  static async generate(
    cluster: Cluster,
    operations: Operations,
    threshold?: number | null,
  ): Promise<ClusterKey> {
    return new ClusterKey({ cluster, operations, threshold });
  }

  static load(dump: object): ClusterKey {
    // Version 0.1.0 writes an empty object.
    const { material } = (dump ?? {}) as KeyDump;
    if (material !== undefined && !(isRecord(material) && Object.keys(material).length === 0)) {
      throw invalidKey('this dump has key material, so it is a secret key or a public key');
    }
    return new ClusterKey(dump as KeyDump);
  }

  protected makeProtocol(shape: Shape): Protocol {
    return shape.operation === 'store' ? store(shape) : sharedSum(shape);
  }
}
