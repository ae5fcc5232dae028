// For test vectors only. A proof that is made with scalars that others know hides nothing.

import { assertOptions, assertWhole, unsupported } from '@ptk/core/internal';
import { checkCount, readBytes } from './arguments.js';
import type { Scalar } from './curve.js';
import { ciphersuites, createInterface } from './ietf/bbs.js';
import { type Ciphersuite, EXPAND_LEN } from './ietf/ciphersuite.js';
import type { Bbs } from './types.js';

export interface Mock {
  readonly seed: Uint8Array;
  readonly dst: Uint8Array;
}

function ciphersuiteOf(bbs: Bbs): Ciphersuite {
  const suite = ciphersuites.get(bbs);
  if (suite) return suite;
  throw unsupported('this takes one of the IETF suites, from loadBbs');
}

/** The draft's "Mocked Random Scalars". */
function seededRandomScalars(suite: Ciphersuite, mock: Mock, count: number): Scalar[] {
  assertOptions(mock, ['seed', 'dst']);
  const v = suite.expandMessage(
    readBytes(mock.seed, 'seed'),
    readBytes(mock.dst, 'dst'),
    count * EXPAND_LEN,
  );
  return Array.from({ length: count }, (_, i) =>
    suite.g1.scalarFromWideBytes(v.subarray(i * EXPAND_LEN, (i + 1) * EXPAND_LEN)),
  );
}

/** The same suite, but each proof and commitment takes the draft's seeded_random_scalars. */
export function withMockedScalars(bbs: Bbs, mock: Mock): Bbs {
  const suite = ciphersuiteOf(bbs);
  return createInterface({
    ...suite,
    calculateRandomScalars: (count) => seededRandomScalars(suite, mock, count),
  });
}

export function mockedScalars(bbs: Bbs, mock: Mock, count: number): Uint8Array[] {
  assertWhole(count, 'count', 0);
  return seededRandomScalars(ciphersuiteOf(bbs), mock, count).map((scalar) => scalar.encode());
}

/** The ciphersuite's P1, and the draft's create_generators. */
export function createGenerators(
  bbs: Bbs,
  count: number,
  apiId: string,
): { P1: Uint8Array; generators: Uint8Array[] } {
  assertWhole(count, 'count', 0);
  checkCount(count - 1);
  const suite = ciphersuiteOf(bbs);
  const generators = suite.createGenerators(count, apiId).map((point) => point.encode());
  return { P1: suite.P1().encode(), generators };
}
