import { assertBytes, bytesToInteger, equalBytes, PtkError, randomBytes } from '@ptk/core';
import { getHash } from '@ptk/hash';
import type { GroupBackend } from './backend.js';
import type { GroupDefinition } from './definition.js';
import { GroupElement, Point } from './element.js';
import { primeField } from './field.js';
import { hashToField } from './hash-to-field.js';
import { GroupScalar } from './scalar.js';
import type { Curve, Element, Group } from './types.js';

const invalid = (message: string): PtkError => new PtkError('ERR_PTK_INVALID_INPUT', message);

/** Puts the checks that are the same for every back end around one of them. */
export function createGroup(definition: GroupDefinition, backend: GroupBackend): Group {
  const { id, order, scalarSize, elementSize } = definition;
  const scalars = primeField(order);
  const identity = new GroupElement(backend, backend.identity);
  const h2f = {
    hash: getHash(definition.hashToField.hash),
    L: definition.hashToField.length,
    p: definition.fieldOrder,
  };

  // RFC 9380, section 3. Clearing the cofactor is linear, so it may come before the addition.
  const hashAndMap = (message: Uint8Array, dst: Uint8Array | string, count: number): Element => {
    const points = hashToField(message, dst, count, h2f).map((u) => backend.mapToGroup(u));
    const sum = points.reduce((a, b) => backend.add(a, b));
    return new GroupElement(backend, sum);
  };

  return Object.freeze<Group>({
    id,
    backend: backend.name,
    order,
    scalarSize,
    elementSize,
    generator: new GroupElement(backend, backend.generator),
    identity,
    curve: createCurve(definition, backend),

    decodeScalar(bytes) {
      assertBytes(bytes, `a scalar of ${id}`, scalarSize);
      const value = bytesToInteger(bytes, definition.scalarByteOrder);
      if (value >= order) throw invalid(`a scalar of ${id} must be below the group order`);
      return new GroupScalar(definition, value);
    },

    scalarFromInteger(value) {
      if (typeof value !== 'bigint') throw invalid('scalarFromInteger takes a bigint');
      return new GroupScalar(definition, scalars.reduce(value));
    },

    randomScalar() {
      // The 16 extra bytes keep the bias of the reduction below 2^-128.
      const wide = bytesToInteger(randomBytes(scalarSize + 16), 'big-endian');
      return new GroupScalar(definition, (wide % (order - 1n)) + 1n);
    },

    decodeElement(bytes, options) {
      assertBytes(bytes, `an element of ${id}`, elementSize);
      const encoding = new Uint8Array(bytes);
      if (equalBytes(encoding, identity.encode())) {
        if (options?.allowIdentity) return identity;
        throw invalid('the element is the identity; pass allowIdentity if the protocol permits it');
      }
      const point = backend.decode(encoding);
      if (point === undefined) throw invalid(`the bytes are not a canonical point of ${id}`);
      if (!backend.isInGroup(point)) throw invalid('the point is outside the prime-order group');
      return new GroupElement(backend, point, encoding);
    },

    hashToGroup: (message, dst) => hashAndMap(message, dst, 2),
    encodeToGroup: (message, dst) => hashAndMap(message, dst, 1),
  });
}

function createCurve(
  { id, fieldOrder, elementSize }: GroupDefinition,
  backend: GroupBackend,
): Curve {
  return Object.freeze<Curve>({
    field: primeField(fieldOrder),

    decodePoint(bytes) {
      assertBytes(bytes, 'the point');
      if (bytes.length !== elementSize) return undefined;
      const encoding = new Uint8Array(bytes);
      const point = backend.decode(encoding);
      return point === undefined ? undefined : new Point(backend, point, encoding);
    },

    sumOfProductsVartime(terms) {
      if (!Array.isArray(terms) || !terms.every(Array.isArray)) {
        throw invalid('expected an array of [point, scalar] pairs');
      }
      const unwrapped = terms.map(
        ([point, scalar]) =>
          [Point.unwrap(point, backend), GroupScalar.unwrap(scalar, id)] as const,
      );
      return new Point(backend, backend.sumOfProductsVartime(unwrapped));
    },
  });
}
