// Hashing to a group and to its scalars: RFC 9380, section 3 and appendices B and C.

import { randomBytes } from '@ptk/core';
import {
  assertBytes,
  assertOptions,
  assertWhole,
  bytesToInteger,
  invalid,
  unsupported,
} from '@ptk/core/internal';
import { getHashOrXof } from '@ptk/hash';
import type { Coordinate } from './backend.js';
import type { Context } from './context.js';
import { GroupElement } from './element.js';
import { type Dst, expandMessage, tagToBytes, toFieldElements } from './expand.js';
import { GroupScalar } from './scalar.js';
import type { Element, GroupHashing, HashToOptions } from './types.js';

export function createHashing(context: Context): GroupHashing {
  const { definition, backend } = context;
  const { suite, k, map, scalar } = definition.hashing;
  const hash = getHashOrXof(definition.hashing.hash);
  const mapSize = 'L' in map ? map.m * map.L : map.derivationSize;
  // Element derivation is uniform by itself. RFC 9380's maps need two points for that.
  const uniformCount = 'L' in map ? 2 : 1;

  function expand(message: Uint8Array, dst: Dst, length: number, options: HashToOptions = {}) {
    if ('digest' in Object(options)) throw invalid('another hash goes in as { hash }');
    assertOptions(options, ['hash']);
    const chosen = typeof options.hash === 'string' ? getHashOrXof(options.hash) : options.hash;
    return expandMessage(chosen ?? hash, message, dst, length, k);
  }

  /** Clearing the cofactor is linear, so it may come before the addition. */
  function mapAndAdd(uniform: Uint8Array): Element {
    let sum = backend.mapToGroup(uniform.subarray(0, mapSize));
    if (uniform.length > mapSize) {
      sum = backend.add(sum, backend.mapToGroup(uniform.subarray(mapSize)));
    }
    return new GroupElement(context, sum);
  }

  return {
    suite,
    hash,
    mapSize,
    hashToGroup: (message, dst, options) =>
      mapAndAdd(expand(message, dst, uniformCount * mapSize, options)),
    encodeToGroup: (message, dst, options) => mapAndAdd(expand(message, dst, mapSize, options)),
    randomElement: () => mapAndAdd(randomBytes(uniformCount * mapSize)),

    mapToGroup(uniform) {
      assertBytes(uniform, `the input of the map of ${definition.id}`, mapSize);
      return mapAndAdd(uniform);
    },

    hashToScalar(message, dst, options) {
      const uniform = expand(message, dst, scalar.length, options);
      return new GroupScalar(context, bytesToInteger(uniform, scalar.byteOrder) % definition.order);
    },

    hashToField(message, dst, count, options) {
      if (!('L' in map)) throw unsupported(`${definition.id} maps bytes, not field elements`);
      if (!Number.isInteger(count) || count < 1) throw invalid('count must be 1 or more');
      const uniform = expand(message, dst, count * mapSize, options);
      const e = toFieldElements(uniform, map.L, definition.fieldOrder);
      if (map.m === 1) return e;
      return Array.from({ length: count }, (_, i) => [e[2 * i], e[2 * i + 1]] as Coordinate);
    },

    makeDst(app, version) {
      if (typeof app !== 'string' || app === '') throw invalid('makeDst needs the name of an app');
      assertWhole(version, 'the version', 0, 255);
      const [V, CS] = [version, definition.number].map((n) => `${n}`.padStart(2, '0'));
      return tagToBytes(`${app}-V${V}-CS${CS}-${suite}`); // 3.1
    },
  };
}
