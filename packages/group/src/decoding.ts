// The ways in which outside values become scalars and elements.

import { equalBytes, parseHex } from '@ptk/core';
import { assertBytes, assertOptions, invalid } from '@ptk/core/internal';
import type { Affine } from './backend.js';
import type { Context } from './context.js';
import { GroupElement, noCoordinates, uncompressedFormat } from './element.js';
import { GroupScalar } from './scalar.js';
import type { DecodeOptions, Element, GroupDecoding } from './types.js';

/** Above the digits of any value, which are most for an uncompressed point over 4,096 bits. */
const MAX_DIGITS = 4096;

/** Only pairs of digits, so that a value has one spelling in each letter case. */
export function strictHex(text: string, name: string): Uint8Array {
  if (typeof text === 'string' && text.length > MAX_DIGITS) throw invalid(`${name} is too long`);
  const bytes = typeof text === 'string' && !/[^\da-f]/i.test(text) ? parseHex(text) : undefined;
  if (!bytes) throw invalid(`${name} must be pairs of hex digits, and nothing else`);
  return bytes;
}

export function allowIdentity<T>(identity: T, options: DecodeOptions | undefined): T {
  if (options?.allowIdentity === true) return identity;
  throw invalid('the element is the identity; pass allowIdentity if the protocol permits it');
}

export function createDecoding(context: Context, identity: Element): GroupDecoding {
  const { definition, backend, scalars } = context;
  const { id, elementSize, fieldOrder, format, hashing } = definition;
  const name = `an element of ${id}`;
  const notAnElement = (): Error => invalid(`the bytes are not the canonical encoding of ${name}`);

  function decodeElement(bytes: Uint8Array, options?: DecodeOptions): Element {
    if (options !== undefined) assertOptions(options, ['allowIdentity', 'compressed']);
    if (options?.compressed === false) return decodeUncompressed(bytes, options);
    assertBytes(bytes, name, elementSize);
    const encoding = new Uint8Array(bytes);
    if (equalBytes(encoding, identity.encode())) return allowIdentity(identity, options);
    const point = backend.decode(encoding);
    if (point === undefined) throw notAnElement();
    if (backend.torsion && !backend.torsion.isInGroup(point)) {
      throw invalid('the point is outside the prime-order group');
    }
    return new GroupElement(context, point, encoding);
  }

  function decodeUncompressed(bytes: Uint8Array, options: DecodeOptions): Element {
    const uncompressed = uncompressedFormat(context);
    assertBytes(bytes, `an uncompressed element of ${id}`, uncompressed.identity.length);
    if (equalBytes(bytes, uncompressed.identity)) return allowIdentity(identity, options);
    const affine = uncompressed.parse(bytes);
    if (!equalBytes(bytes, uncompressed.encode(affine))) throw notAnElement();
    return elementFromAffine(affine);
  }

  function elementFromAffine(affine: Affine): Element {
    if (!format || !('m' in hashing.map)) throw noCoordinates(id);
    const { m } = hashing.map;
    const isInteger = (n: unknown): boolean => typeof n === 'bigint' && n >= 0n && n < fieldOrder;
    const isCoordinate = (c: unknown): boolean =>
      m === 1 ? isInteger(c) : Array.isArray(c) && c.length === m && c.every(isInteger);
    if (!isCoordinate(affine?.x) || !isCoordinate(affine.y)) {
      throw invalid(
        `x and y must be ${m === 1 ? '' : 'pairs of '}bigints below the order of the field`,
      );
    }
    // An encoding holds one coordinate and only a sign of the other, so that is compared after.
    const encoding = format.compress(affine);
    const isIdentity = equalBytes(encoding, identity.encode());
    const point = isIdentity ? undefined : backend.decode(encoding);
    const found = point === undefined ? undefined : backend.toAffine?.(point);
    const matches = found && `${[found.x, found.y]}` === `${[affine.x, affine.y]}`;
    if (!matches || backend.torsion?.isInGroup(point) === false) {
      throw invalid(`x and y are not those of ${name} other than the identity`);
    }
    return new GroupElement(context, point, encoding);
  }

  const decodeScalar = (bytes: Uint8Array) => new GroupScalar(context, scalars.decode(bytes));

  return {
    decodeScalar,
    scalarFromHex: (text) => decodeScalar(strictHex(text, `a scalar of ${id}`)),
    scalarFromWideBytes: (bytes) => new GroupScalar(context, scalars.fromWideBytes(bytes)),
    scalarFromInteger(value) {
      if (typeof value !== 'bigint' && !Number.isSafeInteger(value)) {
        throw invalid('scalarFromInteger takes a bigint, or a whole number below 2^53');
      }
      return new GroupScalar(context, scalars.reduce(BigInt(value)));
    },
    decodeElement,
    elementFromHex: (text, options) => decodeElement(strictHex(text, name), options),
    elementFromAffine,
  };
}
