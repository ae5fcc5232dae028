// edwards25519 on libsodium. A point is its canonical encoding: libsodium has no other form.

import { equalBytes } from '@ptk/core';
import { bytesToInteger, integerToBytes } from '@ptk/core/internal';
import { type GroupBackend, sumSeparately } from '../backend.js';
import { toFieldElements } from '../expand.js';
import { fieldOfKnownPrime } from '../field.js';
import { p } from '../groups/curve25519.js';
import type { Sodium } from './sodium-api.js';

type Point = Uint8Array;

const { reduce, invert } = fieldOfKnownPrime(p);
const SIGN_BIT = 1n << 255n;

const toBytes = (n: bigint): Uint8Array => integerToBytes(n, 32, 'little-endian');
const yOf = (point: Point): bigint => bytesToInteger(point, 'little-endian') % SIGN_BIT;

const GENERATOR = toBytes(0x6666666666666666666666666666666666666666666666666666666666666658n);
const IDENTITY = toBytes(1n);
const ORDER_TWO = toBytes(p - 1n);
/** The point (i, 0), where i is the even root of -1. Adding it turns (x, y) into (i y, i x). */
const ORDER_FOUR = toBytes(0n);
const I = 0x2b8324804fc1df0b2b4d00993dfbd7a72f431806ad2fe478c4ee1b274a0ea0b0n;

/** RFC 9381, section 5.4.5: the y of the eight points of small order. */
const BAD_Y2 = 2707385501144840649318225287225658788936804267575313519463743609750303402022n;
const SMALL_ORDER_Y = [0n, 1n, BAD_Y2, p - BAD_Y2, p - 1n];

/** RFC 9380, sections 6.8.1 and 8.5: curve25519's J, and 1 over the even root of -(J + 2). */
const J = 486662n;
const ONE_OVER_C = 0x5bb498df95c1a456079e7e6498fae8fed7cec7060dbc2a5ebf4bfb5024bd9704n;

export function sodiumBackend(name: string, sodium: Sodium): GroupBackend<Point> {
  const { add } = sodium;

  function addIfOnCurve(bytes: Uint8Array, point: Point): Point | undefined {
    try {
      return add(bytes, point);
    } catch {
      return undefined;
    }
  }

  function clearCofactor(point: Point): Point {
    const twice = add(point, point);
    const fourTimes = add(twice, twice);
    return add(fourTimes, fourTimes);
  }

  function multiply(point: Point, k: bigint): Point {
    if (k === 0n || equalBytes(point, IDENTITY)) return IDENTITY;
    if (point === GENERATOR) return sodium.multiplyBase(toBytes(k));
    return sodium.multiply(toBytes(k), point);
  }

  /**
   * libsodium refuses to multiply a point with a torsion component, but it adds any. 8P is in the
   * group, and kP = (k div 8)(8P) + (k mod 8)P.
   */
  function multiplyAnyVartime(point: Point, k: bigint): Point {
    try {
      return multiply(point, k);
    } catch {
      let product = multiply(clearCofactor(point), k / 8n);
      for (let i = 0n; i < k % 8n; i++) product = add(product, point);
      return product;
    }
  }

  /**
   * RFC 9380, sections 6.7.1 and 6.8.2. libsodium's Elligator 2 finds the same y, but wants to be
   * told the sign of x, where the RFC fixes the sign of the Montgomery t. So this finds x for each
   * of the two candidates s, and t from that. Both are tried, so that the work does not show
   * which of them is on the curve.
   */
  function mapToGroup(uniform: Uint8Array): Point {
    const [u] = toFieldElements(uniform, 48, p) as [bigint];
    // With d = 1 + 2u^2, the candidates are -J/d and -J(d - 1)/d, and y = (s - 1)/(s + 1). One
    // inversion serves all three denominators, none of which is ever 0 in this field.
    const d = reduce(1n + 2n * u * u);
    const [n1, n2] = [-J, -J * (d - 1n)];
    const [e1, e2] = [n1 + d, n2 + d];
    const inverse = invert(d * e1 * e2);
    const first = addIfOnCurve(toBytes(reduce((n1 - d) * d * e2 * inverse)), ORDER_FOUR);
    const second = addIfOnCurve(toBytes(reduce((n2 - d) * d * e1 * inverse)), ORDER_FOUR);
    const s = reduce((first ? n1 : n2) * e1 * e2 * inverse);
    const evenX = reduce(-I * yOf((first ?? second) as Point));
    // x = c s / t and t^2 = s (s^2 + J s + 1).
    const t = reduce(evenX * (s * s + J * s + 1n) * ONE_OVER_C);
    const wantedSign = first ? 1n : 0n; // 6.7.1, steps 6 and 7
    return sodium.fromUniform(toBytes(u + ((t & 1n) ^ wantedSign) * SIGN_BIT));
  }

  return {
    name,
    group: 'edwards25519',
    generator: GENERATOR,
    identity: IDENTITY,
    decode(bytes) {
      // A sum comes back in canonical form.
      const point = addIfOnCurve(bytes, IDENTITY);
      return point && equalBytes(point, bytes) ? point : undefined;
    },
    encode: (point) => point,
    toAffine: (point) => ({ x: reduce(-I * yOf(add(point, ORDER_FOUR))), y: yOf(point) }),
    add,
    negate: (point) =>
      equalBytes(point, IDENTITY) || equalBytes(point, ORDER_TWO)
        ? point
        : point.with(31, (point[31] as number) ^ 0x80),
    equals: equalBytes,
    multiply,
    separateProductsUpTo: Number.POSITIVE_INFINITY,
    sumOfProductsVartime: (terms) =>
      sumSeparately({ identity: IDENTITY, add, multiply: multiplyAnyVartime }, terms),
    mapToGroup,
    torsion: {
      clearCofactor,
      isSmallOrder: (point) => SMALL_ORDER_Y.includes(yOf(point)),
      isInGroup: (point) => equalBytes(point, IDENTITY) || sodium.isValidPoint(point),
    },
  };
}
