// The files in poc/vectors/ of cfrg/draft-irtf-cfrg-hash-to-curve, which RFC 9380 prints.

import { PtkError } from '@ptk/core';
import { findById, quoted } from '@ptk/core/internal';
import { loadGroup } from '@ptk/group';
import {
  type Check,
  demand,
  fieldsAt,
  hexOfText,
  listAt,
  type Reader,
  renamed,
  sharedAt,
  textAt,
} from '../checks.js';
import { readCase } from '../format.js';
import { group } from '../kinds/group.js';
import { hash, xof } from '../kinds/hash.js';
import { isRecord, type Values } from '../members.js';

const producer = 'RFC 9380';

/** `L` is given where the cofactor is 1, so that Q is in the group and can be checked. */
const SUITES = new Map<string, { id: string; L?: number } | undefined>([
  ['P256_XMD:SHA-256_SSWU_', { id: 'p256', L: 48 }],
  ['P384_XMD:SHA-384_SSWU_', { id: 'p384', L: 72 }],
  ['P521_XMD:SHA-512_SSWU_', { id: 'p521', L: 98 }],
  ['secp256k1_XMD:SHA-256_SSWU_', { id: 'secp256k1', L: 48 }],
  ['edwards25519_XMD:SHA-512_ELL2_', { id: 'edwards25519' }],
  ['BLS12381G1_XMD:SHA-256_SSWU_', { id: 'bls12-381-g1' }],
  ['BLS12381G2_XMD:SHA-256_SSWU_', { id: 'bls12-381-g2' }],
  ['curve25519_XMD:SHA-512_ELL2_', undefined],
  ['curve448_XOF:SHAKE256_ELL2_', undefined],
  ['edwards448_XOF:SHAKE256_ELL2_', undefined],
]);

/** One integer, or two with a comma between them for an element of G2's field. */
function coordinateAt(place: string, value: unknown): string {
  const text = textAt(place, value);
  demand(/^0x[\da-f]{1,132}(,0x[\da-f]{1,132})?$/.test(text), place, 'must be 0x and hex digits');
  return text;
}

/** The check of an operation whose one output is the point that the file calls `name`. */
function pointCheck(id: string, place: string, name: string, point: unknown, operation: string) {
  const { x, y } = fieldsAt(`${place}.${name}`, point);
  const expected = {
    [`${name}.x`]: coordinateAt(`${place}.${name}.x`, x),
    [`${name}.y`]: coordinateAt(`${place}.${name}.y`, y),
  };
  async function view(outputs: Values): Promise<Values> {
    const G = await loadGroup(id, { backend: 'noble' });
    const encoding = outputs[operation];
    if (encoding === undefined) return {};
    try {
      const affine = G.elementFromHex(encoding as string).toAffine();
      const digits = (n: bigint) => `0x${n.toString(16).padStart(2 * G.curve.field.size, '0')}`;
      const show = (axis: 'x' | 'y'): string => [affine[axis]].flat().map(digits).join();
      return { [`${name}.x`]: show('x'), [`${name}.y`]: show('y') };
    } catch (error) {
      if (!(error instanceof PtkError)) throw error;
      return { [`${name}.x`]: `none: ${encoding} is no element` };
    }
  }
  return { place, operation, expected, view };
}

export const readHashToCurve: Reader = (json) => {
  if (!isRecord(json) || !('ciphersuite' in json && 'vectors' in json)) return undefined;
  const name = textAt('ciphersuite', json.ciphersuite);
  const [prefix, variant] = [name.slice(0, -3), name.slice(-3)];
  const isKnown = SUITES.has(prefix) && ['RO_', 'NU_'].includes(variant);
  demand(isKnown, `the ciphersuite ${quoted(name)}`, 'is not one of RFC 9380');
  const vectors = listAt('vectors', json.vectors);
  const known = SUITES.get(prefix);
  if (!known) return [{ kind: group, producer, absentSuite: name, cases: vectors.length }];

  const { id, L } = known;
  const dst = hexOfText('dst', sharedAt('dst', json.dst));
  const [operation, Qs] =
    variant === 'RO_' ? ['hashToGroup', ['Q0', 'Q1']] : ['encodeToGroup', ['Q']];
  const checks = vectors.flatMap((item, i): Check[] => {
    const place = `vectors[${i}]`;
    const vector = fieldsAt(place, item);
    const inputs = { message: hexOfText(`${place}.msg`, vector.msg), dst };
    const u = listAt(`${place}.u`, vector.u).map((c, j) => coordinateAt(`${place}.u[${j}]`, c));
    demand(u.length === Qs.length, `${place}.u`, `must have ${Qs.length} members`);
    const field: Check = {
      place,
      operation: 'hashToField',
      inputs: { ...inputs, count: u.length },
      expected: { u: u.flatMap((coordinate) => coordinate.split(',')) },
      view: ({ hashToField }): Values =>
        Array.isArray(hashToField) ? { u: hashToField.map((digits) => `0x${digits}`) } : {},
    };
    const mapCheck = (Q: string, j: number, size: number): Check => {
      const uniformBytes = `${u[j]}`.slice(2).padStart(2 * size, '0');
      const fits = uniformBytes.length === 2 * size && !uniformBytes.includes(',');
      demand(fits, `${place}.u[${j}]`, 'must be one element of the field');
      return { ...pointCheck(id, place, Q, vector[Q], 'mapToGroup'), inputs: { uniformBytes } };
    };
    const maps = L === undefined ? [] : Qs.map((Q, j) => mapCheck(Q, j, L));
    return [field, ...maps, { ...pointCheck(id, place, 'P', vector.P, operation), inputs }];
  });
  return [{ kind: group, producer, suite: findById('group', group.suites, id), checks }];
};

export const readExpandMessage: Reader = (json) => {
  if (!isRecord(json) || !('DST' in json && 'tests' in json)) return undefined;
  const isXof = json.name === 'expand_message_xof';
  demand(isXof || json.name === 'expand_message_xmd', 'name', 'must be expand_message_xmd or _xof');
  const kind = isXof ? xof : hash;
  const suite = findById('hash', kind.suites, json.hash);
  const shared = { dst: hexOfText('DST', sharedAt('DST', json.DST)), ...(isXof && { k: json.k }) };
  const checks = listAt('tests', json.tests).flatMap((item, i) => {
    const place = `tests[${i}]`;
    const test = fieldsAt(place, item);
    const checks = readCase(kind, suite.id, place, {
      ...shared,
      message: hexOfText(`${place}.msg`, test.msg),
      length: Number(coordinateAt(`${place}.len_in_bytes`, test.len_in_bytes)),
      uniformBytes: test.uniform_bytes,
    });
    return checks.map((check) => renamed(check, 'uniformBytes', 'uniform_bytes'));
  });
  return [{ kind, producer, suite, checks }];
};
