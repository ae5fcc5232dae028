// A suite under one context string: RFC 9497, sections 3.1 and 4.
import type { Element, Group, Scalar } from '@ptk/group';
import { getHashOrXof } from '@ptk/hash';
import type { Draw } from './random.js';
import type { Suite } from './suites.js';
import { join } from './transcript.js';
import type { Mode } from './types.js';

export interface Context<M extends Mode | 'kpop' = Mode | 'kpop'> {
  readonly suite: Suite;
  readonly mode: M;
  readonly G: Group;
  readonly contextString: Uint8Array;
  readonly Nh: number;
  Hash(message: Uint8Array): Uint8Array;
  HashToGroup(message: Uint8Array): Element;
  HashToScalar(message: Uint8Array): Scalar;
  RandomScalar(): Scalar;
}

export function createContext<M extends Mode | 'kpop'>(
  given: Pick<Context<M>, 'suite' | 'mode' | 'G' | 'contextString'>,
  draw: Draw,
): Context<M> {
  const { suite, G, contextString } = given;
  const hash = getHashOrXof(suite.hash);
  const groupDst = join(['HashToGroup-', contextString]);
  const scalarDst = join(['HashToScalar-', contextString]);
  return {
    ...given,
    // SHAKE256 gives 64 bytes unless it is asked for more, and that is its Nh.
    Nh: hash.size,
    Hash: (message) => hash.digest(message),
    HashToGroup: (message) => G.hashToGroup(message, groupDst),
    HashToScalar: (message) => G.hashToScalar(message, scalarDst),
    RandomScalar: () => draw(G),
  };
}
