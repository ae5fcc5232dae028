import { execFileSync, spawnSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { groups, loadGroup } from '@ptk/group';
import { describe, expect, test, vi } from 'vitest';
import { hex, ptkError, root } from '#support/vectors';
import { definitionOf } from './all.js';

test.each(groups)(
  '$id has the back ends that the list names',
  async ({ id, aliases, backends }) => {
    expect(Object.keys((await definitionOf(id)).backends)).toEqual(backends);
    for (const name of [id.toUpperCase(), ...aliases]) {
      expect(await loadGroup(name)).toMatchObject({ id, backend: backends[0] });
    }
  },
);

test('mixing two groups is an error at compile time', () => {
  const tsc = `${root}node_modules/typescript/bin/tsc`;
  const flags = '--ignoreConfig --noEmit --strict --module nodenext --skipLibCheck'.split(' ');
  const { status, stdout } = spawnSync(process.execPath, [tsc, ...flags, 'test/mixing.ts'], {
    cwd: `${root}packages/group`,
    encoding: 'utf8',
  });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});

test("ptk's mcl is not the program's", async () => {
  const group = await loadGroup('bls12-381-g1', { backend: 'mcl' });
  const before = group.generator.double().toHex();
  const mcl = await import('mcl-wasm');
  await mcl.init(mcl.BN254);
  expect(group.elementFromHex(before).add(group.identity).toHex()).toBe(before);
});

test.each(['noble', 'sodium', 'sodium-wasm'])(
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

test("a secret scalar does not reach Node's shared buffers", async () => {
  const group = await loadGroup('p384', { backend: 'openssl' });
  for (let i = 0; i < 4; i++) {
    const k = group.randomScalar();
    group.randomElement().multiply(k);
    expect(Buffer.from(Buffer.from('small').buffer).includes(k.encode())).toBe(false);
  }
});

test.each([1, 8])(
  'a secret sum makes the same calls for any scalars, %s at a time',
  async (separateProductsUpTo) => {
    const noble = await (await definitionOf('p256')).backends.noble();
    const names = ['add', 'negate', 'multiply', 'sumOfProductsVartime'];
    const spies = Object.fromEntries(names.map((name) => [name, vi.fn(noble[name])]));
    const group = await loadGroup('p256', {
      backend: { ...noble, ...spies, separateProductsUpTo },
    });
    const callsFor = (values) => {
      vi.clearAllMocks();
      group.sumOfProducts(values.map((k) => [group.generator, group.scalarFromInteger(k)]));
      // Variable-time code sees no scalar as it was.
      const seen = spies.sumOfProductsVartime.mock.calls.flat(2);
      expect(seen.filter(([, k]) => k < 2n ** 63n)).toEqual([]);
      return names.map((name) => spies[name].mock.calls.length);
    };
    expect(callsFor([0, 0, 0])).toEqual(callsFor([1, 2, 3]));
  },
);

describe('choosing a back end', () => {
  test("takes the caller's own, for its own group only", async () => {
    const backend = { ...(await (await definitionOf('p256')).backends.noble()), name: 'mine' };
    expect((await loadGroup('p256', { backend })).backend).toBe('mine');
    await expect(loadGroup('secp256k1', { backend })).rejects.toEqual(ptkError('INVALID_INPUT'));
  });

  test('refuses a name in place of the options, and an incomplete back end', async () => {
    for (const options of ['noble', { backend: { group: 'p256' } }]) {
      await expect(loadGroup('p256', options)).rejects.toEqual(ptkError('INVALID_INPUT'));
    }
  });

  test.each(['torsion', 'toAffine'])('refuses one for edwards25519 without %s', async (member) => {
    const noble = await (await definitionOf('edwards25519')).backends.noble();
    const backend = { ...noble, [member]: undefined };
    await expect(loadGroup('edwards25519', { backend })).rejects.toEqual(ptkError('INVALID_INPUT'));
  });

  test('refuses one that the group lacks', async () => {
    await expect(loadGroup('p256', { backend: 'sodium' })).rejects.toEqual(
      ptkError('UNSUPPORTED', /auto, openssl, noble/),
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

  test('auto takes noble where OpenSSL refuses explicit curve parameters', () => {
    const script = `
      require('node:crypto').createPrivateKey = () => { throw new Error('refused'); };
      const { loadGroup } = require('@ptk/group');
      Promise.all(['p256', 'p384'].map((id) => loadGroup(id)))
        .then((loaded) => console.log(loaded.map((group) => group.backend).join()));`;
    expect(`${execFileSync(process.execPath, ['--eval', script], { cwd: root })}`).toBe(
      'openssl,noble\n',
    );
  });
});

test("the x coordinate of edwards25519 is X25519's public key", async () => {
  const group = await loadGroup('edwards25519');
  const { d, x } = generateKeyPairSync('x25519').privateKey.export({ format: 'jwk' });
  const k = BigInt(`0x${hex(Buffer.from(d, 'base64url').reverse())}`);
  const clamped = ((k % 2n ** 254n) & ~7n) + 2n ** 254n;
  const u = group.generator.multiply(group.scalarFromInteger(clamped)).xCoordinate();
  expect(Buffer.from(u).toString('base64url')).toBe(x);
});
