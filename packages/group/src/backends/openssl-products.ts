// node:crypto has no call for a scalar times a point. These are two ways to get one from it. Each
// takes a point other than the identity and a scalar from 1 to the order minus 1, and runs
// OpenSSL's constant-time code.

import { createECDH, createPrivateKey, createPublicKey } from 'node:crypto';
import { concatBytes } from '@ptk/core';
import { bytesToInteger, integerToBytes } from '@ptk/core/internal';
import type { Affine } from '../backend.js';
import { bitLength } from '../field.js';
import { sec1 } from '../formats.js';
import type { WeierstrassCurve } from '../weierstrass.js';
import type { Point } from './noble-weierstrass.js';

export type Product = (point: Affine<bigint>, k: bigint) => Point;

/**
 * ECDH gives x alone. The addition law for P + kP = (k+1)P has y(kP) as its only unknown:
 * 2 y y1 = (a + x x1)(x + x1) + 2b - x2 (x - x1)^2.
 */
export function byKeyAgreement({ parameters, Point }: WeierstrassCurve, name: string): Product {
  const { a, b, order } = parameters;
  const { Fp, Fn } = Point;
  const { uncompressed } = sec1(Fp.BYTES);
  const ecdh = createECDH(name);
  return ({ x, y }, k) => {
    if (k === order - 1n) return new Point(x, Fp.neg(y), 1n);
    const peer = uncompressed.encode({ x, y });
    const [x1, x2] = [k, k + 1n].map((scalar) => {
      ecdh.setPrivateKey(integerToBytes(scalar, Fn.BYTES, 'big-endian'));
      return bytesToInteger(ecdh.computeSecret(peer), 'big-endian');
    }) as [bigint, bigint];
    const numerator = (a + x * x1) * (x + x1) + 2n * b - x2 * (x - x1) ** 2n;
    return new Point(Fp.create(2n * y * x1), Fp.create(numerator), Fp.create(2n * y));
  };
}

/**
 * kP is the public key of k on the same curve with P as its generator. So this spells that curve
 * out in a private key (SEC 1, appendices C.2 and C.4), and OpenSSL derives the public key.
 */
export function byKeyDerivation({ parameters, Point }: WeierstrassCurve): Product {
  const { Fp, Fn } = Point;
  const { uncompressed } = sec1(Fp.BYTES);
  const octets = (n: bigint, size: number) => der(0x04, integerToBytes(n, size, 'big-endian'));
  const integer = (n: bigint) =>
    der(0x02, integerToBytes(n, (bitLength(n) >> 3) + 1, 'big-endian'));
  const one = integer(1n);
  const fieldId = der(0x30, PRIME_FIELD, integer(parameters.p));
  const [a, b] = [parameters.a, parameters.b].map((n) => octets(Fp.create(n), Fp.BYTES));
  const curve = der(0x30, a as Uint8Array, b as Uint8Array);
  const order = integer(parameters.order);
  return (point, k) => {
    const domain = der(
      0x30,
      one,
      fieldId,
      curve,
      der(0x04, uncompressed.encode(point)),
      order,
      one,
    );
    const bytes = der(0x30, one, octets(k, Fn.BYTES), der(0xa0, domain));
    // A copy would land in Node's pool, where any other small Buffer can reach it.
    const key = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const publicKey = createPublicKey(createPrivateKey({ key, format: 'der', type: 'sec1' }));
    const spki = publicKey.export({ format: 'der', type: 'spki' });
    const { x, y } = uncompressed.parse(spki.subarray(-uncompressed.identity.length));
    return new Point(x, y, 1n);
  };
}

/** The object identifier 1.2.840.10045.1.1. */
const PRIME_FIELD = Uint8Array.of(0x06, 0x07, 0x2a, 0x86, 0x48, 0xce, 0x3d, 0x01, 0x01);

function der(tag: number, ...parts: Uint8Array[]): Uint8Array {
  const n = parts.reduce((sum, { length }) => sum + length, 0);
  const length = n < 0x80 ? [n] : n < 0x100 ? [0x81, n] : [0x82, n >> 8, n];
  return concatBytes(Uint8Array.of(tag, ...length), ...parts);
}
