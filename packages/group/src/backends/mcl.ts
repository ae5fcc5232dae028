// BLS12-381 on mcl. Its products use an endomorphism that is right only inside the group, which
// decoding makes sure of.

import { concatBytes, parseHex } from '@ptk/core';
import { bytesToInteger, integerToBytes } from '@ptk/core/internal';
import type { Coordinate, GroupBackend } from '../backend.js';
import { newBlind } from '../blinding.js';
import { fieldOfKnownPrime } from '../field.js';
import { FLAGS, FP_SIZE, L, order } from '../groups/bls12-381.js';
import type { GtBackend, PairingBackend } from '../pairing/backend.js';
import { loadMcl, type Mcl, type Value } from './mcl-api.js';

const GENERATORS = {
  1: '97f1d3a73197d7942695638c4fa9ac0fc3688c4f9774b905a14e3a3f171bac586c55e83ff97a1aeffb3af00adb22c6bb',
  2: '93e02b6052719f607dacd3a088274f65596bd0d09920b61ab5da61bbdc7f5049334cf11213945d57e5ac7d055d042b7e024aa2b2f08f0a91260805272dc51051c6e47ad4fa403b02b4510b647ae3d1770bac0326a805bbefd48056c8c121bdb8',
};

const FR_SIZE = 32;
const GT_SIZE = 12 * FP_SIZE;
/** The most values in one call, which bounds the memory of the WebAssembly. */
const BATCH = 4096;

const scalars = fieldOfKnownPrime(order);

function cut<T extends { length: number; slice(start: number, end: number): T }>(
  list: T,
  size: number,
): T[] {
  const length = Math.ceil(list.length / size);
  return Array.from({ length }, (_, i) => list.slice(i * size, (i + 1) * size));
}

const toFr = (mcl: Mcl, k: bigint): Value =>
  mcl.make('Fr_setLittleEndian', FR_SIZE, integerToBytes(k, FR_SIZE, 'little-endian'), FR_SIZE)
    .value;

/** The big-endian form of each field element in a value. */
const fromFps = (mcl: Mcl, value: Value): Uint8Array[] =>
  cut(value, FP_SIZE).map((fp) => mcl.make('Fp_serialize', FP_SIZE, FP_SIZE, fp).value);

function group(mcl: Mcl, m: 1 | 2): GroupBackend<Value> {
  const encodedSize = m * FP_SIZE;
  // Three coordinates: X, Y and Z.
  const pointSize = 3 * encodedSize;
  const point = (name: string, ...args: (Value | number)[]): Value =>
    mcl.make(`G${m}_${name}`, pointSize, ...args).value;
  const identity = point('clear');

  function decode(bytes: Uint8Array): Value | undefined {
    if ((bytes[0] as number) & FLAGS.identity) return undefined;
    const { status, value } = mcl.make(`G${m}_deserialize`, pointSize, bytes, encodedSize);
    return status === encodedSize ? value : undefined;
  }

  return {
    name: 'mcl',
    group: `bls12-381-g${m}`,
    generator: decode(parseHex(GENERATORS[m]) as Uint8Array) as Value,
    identity,
    decode,
    encode: (value) => mcl.make(`G${m}_serialize`, encodedSize, encodedSize, value).value,
    toAffine(value) {
      const fps = fromFps(mcl, point('normalize', value));
      const parts = fps.map((bytes) => bytesToInteger(bytes, 'big-endian'));
      const [x, y] = (m === 1 ? parts : cut(parts, 2)) as unknown as [Coordinate, Coordinate];
      return { x, y };
    },
    add: (a, b) => point('add', a, b),
    negate: (value) => point('neg', value),
    equals: (a, b) => mcl.ask(`G${m}_isEqual`, a, b) === 1,
    multiply(value, k) {
      // mcl's mulCT is not constant-time: it is many times as fast for a small scalar.
      const { r, hide } = newBlind(scalars);
      return point('mul', point('mul', value, toFr(mcl, hide(k))), toFr(mcl, r));
    },
    sumOfProductsVartime: (terms) =>
      cut(terms, BATCH).reduce((sum, batch) => {
        const points = concatBytes(...batch.map(([value]) => value));
        const factors = concatBytes(...batch.map(([, k]) => toFr(mcl, k)));
        return point('add', sum, point('mulVec', points, factors, batch.length));
      }, identity),
    mapToGroup(uniform) {
      const u = cut(uniform, L).map(
        (part) => mcl.make('Fp_setBigEndianMod', FP_SIZE, part, L).value,
      );
      return mcl.make(m === 1 ? 'Fp_mapToG1' : 'Fp2_mapToG2', pointSize, concatBytes(...u)).value;
    },
  };
}

export async function mclBackend(): Promise<PairingBackend> {
  const mcl = await loadMcl();
  const target = (name: string, ...args: (Value | number)[]): Value =>
    mcl.make(name, GT_SIZE, ...args).value;

  const gt: GtBackend<Value> = {
    identity: target('GT_setInt32', 1),
    decode(bytes) {
      const fps = cut(bytes, FP_SIZE).map((fp) => mcl.make('Fp_deserialize', FP_SIZE, fp, FP_SIZE));
      if (fps.some(({ status }) => status !== FP_SIZE)) return undefined;
      const value = concatBytes(...fps.map((fp) => fp.value));
      return mcl.ask('GT_isValid', value) === 1 ? value : undefined;
    },
    encode: (value) => concatBytes(...fromFps(mcl, value)),
    multiply: (a, b) => target('GT_mul', a, b),
    invert: (value) => target('GT_inv', value),
    equals: (a, b) => mcl.ask('GT_isEqual', a, b) === 1,
    powVartime: (value, exponent) => target('GT_pow', value, toFr(mcl, exponent)),
  };

  // A check of a signature is two pairings, with a generator and a key that come again and again.
  // The lines of Miller's loop depend on that point alone, and take 20 KB for as long as it lives.
  const linesSize = 8 * mcl.ask('_getUint64NumToPrecompute');
  const knownLines = new WeakMap<Value, Value>();
  function linesOf(q: Value): Value {
    const lines = knownLines.get(q) ?? mcl.make('_precomputeG2', linesSize, q).value;
    knownLines.set(q, lines);
    return lines;
  }

  const backend: PairingBackend<Value, Value, Value> = {
    name: 'mcl',
    g1: group(mcl, 1),
    g2: group(mcl, 2),
    gt,
    productOfPairings(pairs) {
      const loops = cut(pairs, BATCH).map((batch) => {
        if (batch.length === 2) {
          return target('_precomputedMillerLoop2', ...batch.flatMap(([p, q]) => [p, linesOf(q)]));
        }
        const ps = concatBytes(...batch.map(([p]) => p));
        const qs = concatBytes(...batch.map(([, q]) => q));
        return target('_millerLoopVec', ps, qs, batch.length);
      });
      return target(
        '_finalExp',
        loops.reduce((a, b) => gt.multiply(a, b)),
      );
    },
  };
  return backend;
}
