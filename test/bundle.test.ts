// The libraries bundle for a browser without polyfills, and load only what is asked for.
import { groups, loadGroup } from '@ptk/group';
import { expect, test } from 'vitest';
import { bundle, ONE_GROUP, runBundle } from './support/bundle.js';

test('no library needs anything of Node', async () => {
  const entries = [
    'core',
    'hash',
    'group',
    'group/define',
    'keys',
    'keys/ecdh',
    'vrf',
    'vectors',
    'cipher',
    'jwe',
    'jwe/didcomm',
    'jwe/testing',
    'bbs',
    'bbs/credential',
    'bbs/testing',
    'cipher/aes',
    'keys/signature',
    'store',
    'store/testing',
    'kms',
    'kms/aries',
    'keys/blind-rsa',
    'keys/paillier',
    'keys/testing',
    'oprf',
    'oprf/framing',
    'oprf/kpop',
    'oprf/pythia',
    'oprf/testing',
    'privacypass',
    'privacypass/client',
    'privacypass/issuer',
    'privacypass/origin',
    'privacypass/testing',
    'sharing',
    'sharing/blindfold',
    'sharing/dcnet',
    'transparency',
    'transparency/claimchain',
    'transparency/testing',
  ];
  const chunks = await bundle(
    entries.map((name, i) => `export * as m${i} from '@ptk/${name}';`).join(''),
  );
  const imported = chunks.flatMap(({ imports, dynamicImports }) => [...imports, ...dynamicImports]);
  expect(imported.filter((name) => !name.endsWith('.mjs'))).toEqual([]);
});

test("a key directory's client has no server or storage code", async () => {
  const modules = (await bundle("export * from '@ptk/transparency/client';")).flatMap(
    ({ moduleIds }) => moduleIds,
  );
  expect(modules.some((path) => path.includes('/transparency/dist/client/'))).toBe(true);
  expect(
    modules.filter((path) => /\/(store|kms)\/dist\/|\/dist\/(server|auditor|router)/.test(path)),
  ).toEqual([]);
});

const chunks = await bundle(ONE_GROUP);

/** The modules that hold a curve, besides the group's own. */
const SHARED = {
  ristretto255: ['curve25519', 'ed25519'],
  edwards25519: ['curve25519', 'ed25519'],
  decaf448: ['ed448'],
  'bls12-381-g1': ['bls12-381'],
  'bls12-381-g2': ['bls12-381'],
};
const CURVE_MODULE = /(?:group\/dist\/groups|@noble\/curves)\/(?!utils)([\w-]+)\.js$/;

test.each(groups)(
  '$id loads no other curve, and no back end but its own',
  async ({ id, backends }) => {
    const expected = (await loadGroup(id)).hashToGroup(new Uint8Array(), 'tag').toHex();
    const fastest = backends.find((name) => name !== 'openssl');
    for (const [choice, backend] of [
      ['auto', fastest],
      ['noble', 'noble'],
    ]) {
      const { printed, loaded } = runBundle(chunks, id, choice);
      expect(printed).toEqual([`${backend} ${expected}`]);
      const modules = loaded.flatMap(({ moduleIds }) => moduleIds);
      const curves = new Set(modules.flatMap((path) => CURVE_MODULE.exec(path)?.[1] ?? []));
      expect([...curves].filter((name) => !SHARED[id]?.includes(name))).toEqual([id]);
      const wasm = new Set(
        modules.flatMap((path) => /node_modules\/(?:lib)?(sodium|mcl)/.exec(path)?.[1] ?? []),
      );
      expect([...wasm]).toEqual(backend === 'noble' ? [] : [backend]);
    }
  },
);
