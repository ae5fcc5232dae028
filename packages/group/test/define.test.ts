import { createECDH } from 'node:crypto';
import { brainpoolP256r1 } from '@noble/curves/misc.js';
import { loadGroup } from '@ptk/group';
import { defineWeierstrassGroup } from '@ptk/group/define';
import { expect, test } from 'vitest';
import { hex, ptkError, utf8 } from '#support/vectors';
import { cubicHasRoot } from '../dist/cubic.js';
import { parameters as p256 } from '../dist/groups/p256.js';
import { parameters as pallas } from '../dist/groups/pallas.js';

test.each(['p256', 'p384', 'p521', 'secp256k1'])('%s can be defined by a user', async (id) => {
  const { parameters } = await import(`../dist/groups/${id}.js`);
  const [mine, theirs] = [await loadGroup(defineWeierstrassGroup(parameters)), await loadGroup(id)];
  const run = (group) =>
    group.hashToGroup(utf8('m'), 'tag').multiply(group.hashToScalar(utf8('k'), 'tag'));
  expect(run(mine).toHex()).toBe(run(theirs).toHex());
  // The same id does not make it the same group.
  expect(() => mine.generator.add(theirs.generator)).toThrow(ptkError('INVALID_INPUT'));
  expect(() => mine.generator.multiply(theirs.randomScalar())).toThrow(ptkError('INVALID_INPUT'));
});

test.each(['openssl', 'noble'])(
  "a new curve on %s agrees with node:crypto's ECDH",
  async (backend) => {
    const { p, a, b, n, Gx, Gy } = brainpoolP256r1.Point.CURVE();
    const brainpool = defineWeierstrassGroup({
      ...{ id: 'brainpoolP256r1', p, a, b, order: n, generator: { x: Gx, y: Gy } },
      hashToCurve: { ...p256.hashToCurve, suite: 'brainpoolP256r1_XMD:SHA-256_SSWU_RO_', Z: -2n },
    });
    const group = await loadGroup(brainpool, { backend });
    const [k, P] = [group.randomScalar(), group.randomElement()];
    const ecdh = createECDH('brainpoolP256r1');
    ecdh.setPrivateKey(k.encode());
    expect(group.generator.multiply(k).toHex()).toBe(ecdh.getPublicKey('hex', 'compressed'));
    expect(hex(P.multiply(k).xCoordinate())).toBe(hex(ecdh.computeSecret(P.encode())));
  },
);

const suite = (base, change) => ({ ...base, hashToCurve: { ...base.hashToCurve, ...change } });
const isogeny = (change) =>
  suite(pallas, { isogeny: { ...pallas.hashToCurve.isogeny, ...change } });

test.each([
  [/needs an id/, undefined],
  [/needs a generator/, { ...p256, generator: undefined }],
  [/^p must be an odd prime/, { ...p256, p: p256.p + 2n }],
  [/order must be an odd prime/, { ...p256, order: p256.order + 2n }],
  [/at least 128 bits/, { ...p256, order: 7n }],
  [/^a must be a bigint/, { ...p256, a: -3 }],
  [/singular/, { ...p256, b: 2n }],
  [/not on the curve/, { ...p256, b: p256.b + 1n }],
  [/cofactor/, { ...p256, order: pallas.order }],
  [/order is p/, { ...p256, order: p256.p }],
  [/does not have this order/, { ...pallas, b: 3n, generator: { x: 1n, y: 2n } }],
  [/sec1 or pasta/, { ...p256, encoding: 'der' }],
  [/spare top bit/, { ...p256, encoding: 'pasta' }],
  [/does not reach 192/, suite(p256, { k: 192 })],
  [/128 or more/, suite(p256, { k: 1, L: 33 })],
  [/L must be from 48/, suite(p256, { L: 32 })],
  [/not be a square/, suite(p256, { Z: 4n })],
  [/nor -1/, suite(p256, { Z: -1n })],
  [/not irreducible/, suite(p256, { Z: -2n })],
  [/unknown option "encodng"/, { ...p256, encodng: 'pasta' }],
  [/unknown option "isogney"/, suite(p256, { isogney: {} })],
  [/unknown option "xNum"/, isogeny({ xNum: [1n] })],
  [/give an isogeny/, suite(pallas, { isogeny: undefined })],
  [/does not lead/, isogeny({ yNumerator: [0n] })],
  [/lacks a list/, isogeny({ yNumerator: [] })],
  [/does not lead/, isogeny({ xDenominator: [1n, 2n, 1n] })],
  [/does not lead/, isogeny({ xDenominator: [0n] })],
])('refuses parameters: %s', (message, parameters) => {
  expect(() => defineWeierstrassGroup(parameters)).toThrow(ptkError('INVALID_INPUT', message));
});

test.each([7n, 11n, 13n])('the cubics with a root modulo %i are those that a search finds', (p) => {
  const all = Array.from({ length: Number(p) }, (_, i) => BigInt(i));
  for (const a of all) {
    for (const b of all) {
      expect(cubicHasRoot(a, b - p, p)).toBe(all.some((x) => (x ** 3n + a * x + b) % p === 0n));
    }
  }
});
