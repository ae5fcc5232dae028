// For test vectors only. A known blind shows the input, and a proof's known scalar shows the key.
import { invalid } from '@ptk/core/internal';
import { readBatch } from './arguments.js';
import type { Kpop } from './kpop/types.js';
import type { Pythia } from './pythia/types.js';
import { rebuilders } from './random.js';
import type { Oprf, Poprf, Voprf } from './types.js';

/** The same protocol, but its random scalars are these, in order, as the group encodes them. */
export function withFixedScalars<T extends Oprf | Voprf | Poprf | Kpop | Pythia>(
  protocol: T,
  scalars: readonly Uint8Array[],
): T {
  const rebuild = rebuilders.get(protocol);
  if (!rebuild) throw invalid('this takes a mode of loadOprf, or what loadKpop or loadPythia gave');
  const queue = readBatch(scalars, 'scalars', (bytes) => bytes).values();
  return rebuild((group) => {
    const { done, value } = queue.next();
    if (done) throw invalid('there are too few fixed scalars');
    const scalar = group.decodeScalar(value);
    if (scalar.isZero()) throw invalid('a random scalar is never 0');
    return scalar;
  }) as T;
}
