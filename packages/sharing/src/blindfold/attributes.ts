// What every key says: the nodes, the one operation, and perhaps a threshold.
import { checkLimit, invalidKey, isWhole } from '@ptk/core/internal';
import { MAX_SHARES } from '../scheme.js';

export type Operation = 'store' | 'match' | 'sum';

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  (value as object | undefined)?.constructor === Object ||
  Object.prototype.toString.call(value) === '[object Object]';

export class Cluster {
  /** Only their number matters here. */
  readonly nodes: object[];

  constructor(configuration: { readonly nodes: readonly object[] }) {
    const nodes = configuration?.nodes;
    if (!Array.isArray(nodes) || nodes.length === 0) {
      throw invalidKey('the cluster must have at least one node, as in { nodes: [{}] }');
    }
    checkLimit('the cluster', nodes.length, MAX_SHARES, 'nodes');
    this.nodes = Object.freeze([...nodes]) as object[];
    Object.freeze(this);
  }
}

export function operationOf(specification: Operations): Operation {
  const enabled: string[] = [];
  let isSound = true;
  // Of a string or an array, the loop would list every index.
  for (const name in isRecord(specification) ? specification : {}) {
    const value = specification[name as Operation];
    isSound &&= typeof value === 'boolean' && ['store', 'match', 'sum'].includes(name);
    if (value) enabled.push(name);
  }
  if (isSound && enabled.length === 1) return enabled[0] as Operation;
  throw invalidKey(
    'the operations must enable exactly one of store, match and sum, as in { store: true }',
  );
}

export class Operations {
  declare readonly store?: boolean;
  declare readonly match?: boolean;
  declare readonly sum?: boolean;

  constructor(specification: Operations) {
    // Version 0.1.0 refuses a dump with members that are false.
    (this as Record<Operation, boolean>)[operationOf(specification)] = true;
    Object.freeze(this);
  }
}

export interface Attributes {
  readonly cluster: Cluster;
  readonly operations: Operations;
  /** Version 0.1.0 takes null for none. */
  readonly threshold?: number | null | undefined;
}

export interface Shape {
  readonly operation: Operation;
  readonly cluster: Cluster;
  /** How many. */
  readonly nodes: number;
  readonly threshold: number | undefined;
}

export function shapeOf(attributes: Attributes): Shape {
  if (typeof attributes !== 'object' || attributes === null) {
    throw invalidKey("a key's dump must be an object; parse JSON first");
  }
  const cluster = new Cluster(attributes.cluster);
  const nodes = cluster.nodes.length;
  const operation = operationOf(attributes.operations);
  const threshold = attributes.threshold ?? undefined;
  if (threshold !== undefined) {
    if (nodes === 1) throw invalidKey('a threshold needs a cluster of several nodes');
    if (operation === 'match') throw invalidKey('a threshold is for store and sum, not for match');
    if (!isWhole(threshold, 1, nodes)) {
      throw invalidKey(`the threshold must be a whole number from 1 to ${nodes}`);
    }
  }
  return { operation, cluster, nodes, threshold };
}
