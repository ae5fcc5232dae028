import { findAlgorithm } from './algorithms.js';
import type { HashOptions } from './backend.js';
import { getHash, type Hash } from './hash.js';
import { getXof, type Xof } from './xof.js';

/** For a name that may be either. `kind` tells which it is. */
export function getHashOrXof(name: string, options?: HashOptions): Hash | Xof {
  return findAlgorithm(name).kind === 'hash' ? getHash(name, options) : getXof(name, options);
}
