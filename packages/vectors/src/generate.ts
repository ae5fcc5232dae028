import { utf8ToBytes } from '@ptk/core';
import { assertOptions, checkLimit, findById, hasCode, invalid } from '@ptk/core/internal';
import { getXof } from '@ptk/hash';
import { inputsOf, VERSION, type VectorFile } from './format.js';
import { runOperation } from './implementation.js';
import type { Kind } from './kind.js';
import { KINDS } from './kinds/index.js';
import { encodeAll, pick, type Values } from './members.js';

export interface GenerateOptions {
  /** A hash, an XOF, a group, the pairing, a VRF suite, a cipher, or a suite of JWE, IETF BBS or an OPRF. */
  readonly suite: string;
  /** The same seed gives the same file. Anyone can work out the keys in it. */
  readonly seed: number;
  /** The number of rounds, each with cases for the suite's operations. 5 by default. */
  readonly count?: number | undefined;
  readonly backend?: string | undefined;
}

const MAX_COUNT = 1000;

const SUITES = KINDS.flatMap((kind) =>
  kind.samples ? kind.suites.map((suite) => ({ ...suite, kind })) : [],
);

/** Vectors from ptk, for other implementations to check. */
export async function generateVectors(options: GenerateOptions): Promise<VectorFile> {
  assertOptions(options, ['suite', 'seed', 'count', 'backend']);
  const { id, kind } = findById('suite', SUITES, options.suite);
  const { seed, count = 5, backend = 'auto' } = options;
  if (!Number.isSafeInteger(seed) || seed < 0 || !Number.isInteger(count) || count < 1) {
    throw invalid('the seed must be a whole number from 0 to 2^53 - 1, and the count 1 or more');
  }
  checkLimit('the count', count, MAX_COUNT, 'rounds');

  const loaded = await kind.load(id, backend);
  const stream = getXof('shake256')
    .create()
    .update(utf8ToBytes(`ptk vectors ${id} ${seed}`));
  const cases: Values[] = [];
  for (let round = 0; round < count; round++) {
    for (const sample of (await kind.samples?.(loaded, (length) => stream.read(length), round)) ??
      []) {
      const inputs = encodeAll(sample);
      cases.push('reject' in inputs ? inputs : await withOutputs(kind, loaded, inputs));
    }
  }
  const producer = `ptk, seed ${seed}`;
  return { version: VERSION, kind: kind.id, producer, groups: [{ suite: id, cases }] };
}

/** Adds the outputs of every operation that the inputs are enough for. */
async function withOutputs(kind: Kind, loaded: unknown, sample: Values): Promise<Values> {
  const isEmpty = Object.keys(sample).length === 0;
  let values = sample;
  for (const [name, operation] of Object.entries(kind.operations)) {
    const { inputs } = operation;
    // An operation without inputs gets a case of its own.
    if (isEmpty !== (inputs.length === 0) || !inputs.every((input) => input in values)) continue;
    try {
      const outputs = await runOperation(kind, loaded, name, pick(values, inputsOf(operation)));
      values = { ...values, ...outputs };
    } catch (error) {
      // Not every group has an uncompressed encoding.
      if (!hasCode(error, 'ERR_PTK_UNSUPPORTED')) throw error;
    }
  }
  return values;
}
