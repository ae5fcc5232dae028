import { execFileSync } from 'node:child_process';
import { inspect } from 'node:util';
import { loadGroup } from '@ptk/group';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { backendsOf, bytes, hex, ptkError, root } from '#support/vectors';
import { p256 } from '../dist/groups/p256.js';

const ALL = ['edwards25519', 'p256', 'secp256k1'].flatMap((id) =>
  backendsOf(id).map((name) => [id, name]),
);

describe.each(ALL)('%s on %s', async (id, backend) => {
  const group = await loadGroup(id, { backend });
  const { generator: G, order } = group;
  const invalid = (message) => ptkError('INVALID_INPUT', message);

  test('names its back end', () => expect(group.backend).toBe(backend));

  test('scalars and elements obey the same laws', () => {
    const [a, b] = [group.randomScalar(), group.randomScalar()];
    expect(G.multiply(a.add(b)).equals(G.multiply(a).add(G.multiply(b)))).toBe(true);
    expect(G.multiply(a.multiply(b)).equals(G.multiply(a).multiply(b))).toBe(true);
    expect(G.multiply(a).equals(G.multiply(b))).toBe(false);
    expect(G.multiply(group.scalarFromInteger(-1n)).add(G).isIdentity()).toBe(true);
  });

  test('decodeScalar stops below the order', () => {
    const encode = (n) => {
      const bigEndian = bytes(n.toString(16).padStart(64, '0'));
      return id === 'edwards25519' ? bigEndian.reverse() : bigEndian;
    };
    expect(group.decodeScalar(encode(order - 1n)).encode()).toEqual(encode(order - 1n));
    expect(() => group.decodeScalar(encode(order))).toThrow(invalid(/below the group order/));
    expect(() => group.decodeScalar(new Uint8Array(31))).toThrow(invalid(/32 bytes, not 31/));
  });

  test('decodeElement takes the identity only on request', () => {
    const encoding = group.identity.encode();
    expect(() => group.decodeElement(encoding)).toThrow(invalid(/allowIdentity/));
    expect(group.decodeElement(encoding, { allowIdentity: true }).isIdentity()).toBe(true);
  });

  test('an element shares no bytes with its caller', () => {
    const encoding = Buffer.from(G.encode());
    const element = group.decodeElement(encoding);
    encoding.fill(0);
    element.encode().fill(0);
    expect(element.add(G).encode()).toEqual(G.add(G).encode());
    expect(element.encode()).toEqual(G.encode());
  });

  test('the field inverts, with 0 for 0', () => {
    const { field } = group.curve;
    const p = field.order;
    const wide = fc
      .uint8Array({ minLength: 40, maxLength: 40 })
      .map((data) => BigInt(`0x${hex(data)}`));
    fc.assert(
      fc.property(fc.oneof(wide, fc.bigInt()), (n) => {
        expect(field.reduce(n * field.invert(n))).toBe(n % p === 0n ? 0n : 1n);
      }),
      { examples: [[1n], [p - 1n], [p + 1n]], numRuns: 3000 },
    );
    expect([field.invert(0n), field.invert(p)]).toEqual([0n, 0n]);
  });
});

test.each(backendsOf('edwards25519'))(
  'on %s, a mixed-order point is not an element',
  async (backend) => {
    const { curve, generator, decodeElement, scalarFromInteger } = await loadGroup('edwards25519', {
      backend,
    });
    const one = scalarFromInteger(1n);
    const mixed = curve.sumOfProductsVartime([
      [generator, one],
      [curve.decodePoint(new Uint8Array(32)), one],
    ]);
    expect(() => decodeElement(mixed.encode())).toThrow(ptkError('INVALID_INPUT', /outside/));
    expect(() => generator.add(mixed)).toThrow(ptkError('INVALID_INPUT', /whole curve/));
  },
);

test('values of two groups or back ends do not mix', async () => {
  const [a, b, c] = await Promise.all([
    loadGroup('P-256'),
    loadGroup('secp256k1'),
    loadGroup('p256', { backend: 'noble' }),
  ]);
  expect(() => a.generator.add(b.generator)).toThrow(ptkError('INVALID_INPUT', /p256.*secp256k1/));
  expect(() => a.generator.multiply(b.randomScalar())).toThrow(
    ptkError('INVALID_INPUT', /p256.*secp256k1/),
  );
  expect(() => a.generator.add(c.generator)).toThrow(ptkError('INVALID_INPUT', /openssl.*noble/));
  expect(a.generator.equals((await loadGroup('p256')).generator)).toBe(true);
});

test('a scalar does not print its value', async () => {
  const scalar = (await loadGroup('p256')).scalarFromInteger(123456789n);
  expect(inspect(scalar, { showHidden: true, depth: 9 }) + JSON.stringify(scalar)).not.toMatch(
    /123456789|75bcd15/,
  );
});

describe('choosing a back end', () => {
  test("takes the caller's own, for its own group only", async () => {
    const backend = { ...(await p256.backends.noble()), name: 'mine' };
    expect((await loadGroup('p256', { backend })).backend).toBe('mine');
    await expect(loadGroup('secp256k1', { backend })).rejects.toEqual(ptkError('INVALID_INPUT'));
  });

  test('refuses one that the group lacks', async () => {
    await expect(loadGroup('p256', { backend: 'sodium' })).rejects.toEqual(
      ptkError('UNSUPPORTED', /auto, noble, openssl/),
    );
  });

  const script = `
    require('@ptk/group').loadGroup('edwards25519').then((group) => {
      const native = Object.keys(require.cache).some((path) => path.endsWith('.node'));
      const point = group.encodeToGroup(new Uint8Array(), 'tag').encode();
      console.log(group.backend, native, Buffer.from(point).toString('hex'));
    });`;

  test.each([
    ['the addon', [], 'sodium true'],
    ['WebAssembly, without addons', ['--no-addons'], 'sodium false'],
    ['noble, without either', ['--no-addons', '--jitless'], 'noble false'],
  ])('auto takes %s', async (_, flags, expected) => {
    const point = (await loadGroup('edwards25519')).encodeToGroup(new Uint8Array(), 'tag');
    const printed = execFileSync(process.execPath, [...flags, '--eval', script], {
      cwd: root,
      encoding: 'utf8',
    });
    expect(printed.trim()).toBe(`${expected} ${hex(point.encode())}`);
  });
});
