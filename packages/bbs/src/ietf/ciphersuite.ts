// draft-irtf-cfrg-bbs-signatures-09: "BLS12-381 Ciphersuites" and "Utility Operations".
import { concatBytes, utf8ToBytes } from '@ptk/core';
import { expandMessage } from '@ptk/group';
import { getHashOrXof } from '@ptk/hash';
import type { Curve, Point, Scalar } from '../curve.js';
import { Recent } from '../recent.js';
import type { Suite, SuiteId } from '../types.js';
import { serialize } from './serialization.js';

export const EXPAND_LEN = 48;

export interface Ciphersuite extends Curve {
  readonly suiteId: SuiteId;
  readonly ciphersuiteId: string;
  /** The point B of each signature that a proof found valid, by a digest of all that it signs. */
  readonly validSignatures: Recent<Point>;
  P1(): Point;
  expandMessage(message: Uint8Array, dst: Uint8Array | string, length: number): Uint8Array;
  hashToScalar(message: Uint8Array, dst: Uint8Array | string): Scalar;
  createGenerators(count: number, apiId: string): Point[];
  calculateRandomScalars(count: number): Scalar[];
  /** Whether h(a, W) * h(b, -BP2) is the identity of GT. */
  pairsMatch(a: Point, PK: Uint8Array, b: Point): boolean;
}

/** What the draft passes to each core operation. */
export interface Interface {
  readonly suite: Ciphersuite;
  readonly apiId: string;
}

export function createCiphersuite(suite: Suite, curve: Curve): Ciphersuite {
  const { g1, g2 } = curve;
  const ciphersuiteId = suite.aliases[0] as string;
  const hash = getHashOrXof(suite.id === 'bls12-381-sha-256' ? 'sha256' : 'shake256');
  const expand: Ciphersuite['expandMessage'] = (message, dst, length) =>
    expandMessage(hash, message, dst, length, 128);

  /** "Generators Calculation". A longer list begins with a shorter one, so each point is made once. */
  function generatorList(apiId: string, seedName: string): (count: number) => Point[] {
    const [seedDst, generatorDst] = [`${apiId}SIG_GENERATOR_SEED_`, `${apiId}SIG_GENERATOR_DST_`];
    const generators: Point[] = [];
    let v = expand(utf8ToBytes(apiId + seedName), seedDst, EXPAND_LEN); // 1
    return (count) => {
      for (let i = generators.length + 1; i <= count; i++) {
        const next = expand(concatBytes(v, serialize([i])), seedDst, EXPAND_LEN); // 3
        generators.push(g1.hashToGroup(next, generatorDst, { hash })); // 4
        v = next;
      }
      return generators.slice(0, count);
    };
  }

  const basePoints = generatorList(`${ciphersuiteId}H2G_HM2S_`, 'BP_MESSAGE_GENERATOR_SEED');
  // The two drafts have three lists.
  const lists = new Recent<(count: number) => Point[]>(8);
  const minusBP2 = g2.generator.negate();

  return {
    ...curve,
    suiteId: suite.id,
    ciphersuiteId,
    validSignatures: new Recent(256),
    P1: () => basePoints(1)[0] as Point,
    expandMessage: expand,
    hashToScalar: (message, dst) => g1.hashToScalar(message, dst, { hash }),
    createGenerators: (count, apiId) =>
      lists.get(apiId, () => generatorList(apiId, 'MESSAGE_GENERATOR_SEED'))(count),
    calculateRandomScalars: (count) => Array.from({ length: count }, g1.randomScalar),
    pairsMatch: (a, PK, b) =>
      curve
        .productOfPairings([
          [a, curve.decodePublicKey(PK)],
          [b, minusBP2],
        ])
        .isIdentity(),
  };
}

/** "Messages to Scalars". */
export function messagesToScalars(
  { suite, apiId }: Interface,
  messages: Iterable<Uint8Array>,
): Scalar[] {
  const mapDst = utf8ToBytes(`${apiId}MAP_MSG_TO_SCALAR_AS_HASH_`);
  return Array.from(messages, (message) => suite.hashToScalar(message, mapDst));
}

/** hash_to_scalar of the parts, under the interface's hash_to_scalar_dst. */
export function hashToScalar({ suite, apiId }: Interface, ...parts: Uint8Array[]): Scalar {
  return suite.hashToScalar(concatBytes(...parts), `${apiId}H2S_`);
}

/** "Domain Calculation". `generators` is (Q_1, H_1, ..., H_L). */
export function calculateDomain(
  api: Interface,
  PK: Uint8Array,
  generators: readonly Point[],
  header: Uint8Array,
): Scalar {
  const domOcts = [serialize([generators.length - 1, ...generators]), utf8ToBytes(api.apiId)]; // 1, 2
  return hashToScalar(api, PK, ...domOcts, serialize([header.length]), header); // 3, 4
}

/** The terms of a sum of products: each point with the scalar in the same place. */
export const terms = (points: readonly Point[], scalars: readonly Scalar[]): [Point, Scalar][] =>
  scalars.map((scalar, i) => [points[i] as Point, scalar]);
