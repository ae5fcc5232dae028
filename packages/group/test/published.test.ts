// RFC 9380's own files are checked through @ptk/vectors, which reads them as they are.
import { loadGroup, primeField } from '@ptk/group';
import { describe, expect } from 'vitest';
import { bytes, hex, ptkError, testPublished } from '#support/vectors';
import { ALL } from './all.js';

const on = (...ids) => ALL.filter(([id]) => ids.includes(id));
const big = (digits) => BigInt(`0x${digits}`);
const little = (digits) => big(hex(bytes(digits).reverse()));

describe.each(on('ristretto255', 'decaf448'))('%s on %s', async (id, backend) => {
  const group = await loadGroup(id, { backend });

  testPublished('RFC 9496', `groups/rfc9496-${id}.json`, (file) => {
    const { multiples_of_generator: multiples, invalid_encodings, element_derivation } = file;
    expect([multiples, invalid_encodings, element_derivation].map(({ length }) => length)).toEqual(
      id === 'decaf448' ? [16, 21, 7] : [16, 29, 11],
    );
    let sum = group.identity;
    for (const [i, encoding] of multiples.entries()) {
      expect(sum.toHex()).toBe(encoding);
      expect(group.generator.multiply(group.scalarFromInteger(i)).toHex()).toBe(encoding);
      expect(group.elementFromHex(encoding, { allowIdentity: true }).equals(sum)).toBe(true);
      sum = sum.add(group.generator);
    }
    for (const { encoding } of invalid_encodings) {
      expect(() => group.elementFromHex(encoding)).toThrow(ptkError('INVALID_INPUT', /canonical/));
    }
    for (const { input, output } of element_derivation) {
      expect(group.mapToGroup(bytes(input)).toHex()).toBe(output);
    }
  });
});

testPublished('SQRT_RATIO_M1, by the field', 'groups/rfc9496-ristretto255.json', (file) => {
  const F = primeField(2n ** 255n - 19n, 'little-endian');
  expect(file.sqrt_ratio_m1).toHaveLength(6);
  for (const c of file.sqrt_ratio_m1) {
    const [u, v] = [F.decode(bytes(c.u)), F.decode(bytes(c.v))];
    const ratio = u * F.invert(v);
    const root = F.sqrt(ratio);
    expect(root !== undefined && (v !== 0n || u === 0n)).toBe(c.was_square);
    expect(hex(F.encode(root ?? F.sqrt(ratio * F.sqrt(-1n))))).toBe(c.r);
  }
});

describe.each(on('pallas', 'vesta'))('%s on %s', async (id, backend) => {
  const group = await loadGroup(id, { backend });
  const { field } = group.curve;
  const { parameters } = await import(`../dist/groups/${id}.js`);
  const { isogeny } = parameters.hashToCurve;

  /** The published points of the map lie before the isogeny, so the test takes them through it. */
  function checkMap(u, { x, y }) {
    const at = (polynomial) => polynomial.reduceRight((sum, c) => field.reduce(sum * x + c), 0n);
    const uniform = bytes(u.toString(16).padStart(2 * group.mapSize, '0'));
    expect(group.mapToGroup(uniform).toAffine()).toEqual({
      x: field.multiply(at(isogeny.xNumerator), field.invert(at(isogeny.xDenominator))),
      y: field.multiply(y * at(isogeny.yNumerator), field.invert(at(isogeny.yDenominator))),
    });
  }

  testPublished('pasta_curves', 'groups/pasta-pallas-vesta.json', ({ [id]: file }) => {
    const affineOf = ({ affine }) => ({ x: big(affine.x), y: big(affine.y) });
    expect(file.map_to_curve_simple_swu).toHaveLength(2);
    for (const c of file.map_to_curve_simple_swu) checkMap(big(c.u), affineOf(c));
    const [c] = file.hash_to_curve;
    const dst = `${c.domain_prefix_ascii}-${group.suite}`;
    expect(group.hashToGroup(bytes(c.msg), dst).toAffine()).toEqual(affineOf(c));
  });

  if (id !== 'pallas') return;

  testPublished('Orchard', 'groups/pallas-orchard_group_hash.json', ([, , ...rows]) => {
    expect(rows).toHaveLength(11);
    for (const [domain, message, point] of rows) {
      const dst = `${Buffer.from(domain, 'hex')}-${group.suite}`;
      expect(group.hashToGroup(bytes(message), dst).toHex()).toBe(point);
    }
  });

  testPublished('Orchard', 'groups/pallas-orchard_map_to_curve.json', ([, , ...rows]) => {
    expect(rows).toHaveLength(13);
    for (const [u, point] of rows) {
      const x = little(point) % 2n ** 255n;
      const even = field.sqrt(x ** 3n + isogeny.a * x + isogeny.b);
      checkMap(little(u), { x, y: little(point) >> 255n ? field.negate(even) : even });
    }
  });
});
