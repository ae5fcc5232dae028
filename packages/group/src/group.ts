import { assertBytes } from '@ptk/core/internal';
import type { GroupBackend } from './backend.js';
import type { Context } from './context.js';
import { createDecoding } from './decoding.js';
import type { GroupDefinition } from './definition.js';
import { GroupElement, Point } from './element.js';
import { fieldOfKnownPrime } from './field.js';
import { createHashing } from './hashing.js';
import { GroupScalar } from './scalar.js';
import { secretSum, unwrapTerms } from './sums.js';
import type { Curve, Group } from './types.js';

/** Puts the checks that are the same for every back end around one of them. */
export function createGroup(definition: GroupDefinition, backend: GroupBackend): Group {
  const { id, order, scalarByteOrder } = definition;
  const scalars = fieldOfKnownPrime(order, scalarByteOrder, `a scalar of ${id}`);
  const context = { definition, backend, scalars };
  const identity = new GroupElement(context, backend.identity);

  return Object.freeze<Group>({
    id,
    backend: backend.name,
    order,
    scalarSize: scalars.size,
    elementSize: definition.elementSize,
    generator: new GroupElement(context, backend.generator),
    identity,
    curve: createCurve(context),
    ...createDecoding(context, identity),
    ...createHashing(context),
    randomScalar: () => new GroupScalar(context, scalars.random()),
    sumOfProducts(terms) {
      const sum = secretSum(context, unwrapTerms(context, terms, GroupElement.unwrap));
      return new GroupElement(context, sum);
    },
    sumOfProductsVartime(terms) {
      const sum = backend.sumOfProductsVartime(unwrapTerms(context, terms, GroupElement.unwrap));
      return new GroupElement(context, sum);
    },
  });
}

function createCurve(context: Context): Curve {
  const { definition, backend } = context;
  return Object.freeze<Curve>({
    field: fieldOfKnownPrime(definition.fieldOrder, definition.scalarByteOrder),

    decodePoint(bytes) {
      assertBytes(bytes, 'the point');
      if (bytes.length !== definition.elementSize) return undefined;
      const encoding = new Uint8Array(bytes);
      const point = backend.decode(encoding);
      return point === undefined ? undefined : new Point(context, point, encoding);
    },

    sumOfProductsVartime: (terms) =>
      new Point(context, backend.sumOfProductsVartime(unwrapTerms(context, terms, Point.unwrap))),
  });
}
