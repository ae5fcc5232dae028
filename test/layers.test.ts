// The layers of docs/architecture.md.
import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { packages } from '../scripts/generate/packages.js';

const LAYERS = [
  ['core'],
  ['hash', 'cipher', 'store'],
  ['group', 'keys'],
  ['vrf', 'jwe', 'bbs', 'oprf', 'sharing'],
  ['kms', 'privacypass', 'transparency'],
  ['vectors'],
  ['cli'],
];
const layerOf = (name) => LAYERS.findIndex((ids) => ids.includes(name.replace('@ptk/', '')));

/** Every module that the source names: in imports of values and of types, and in require(). */
function importsOf(folder) {
  const source = join(folder, 'src');
  return readdirSync(source, { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) =>
      [...readFileSync(join(source, file), 'utf8').matchAll(SPECIFIER)].map(([, specifier]) => ({
        file,
        specifier,
      })),
    );
}

const SPECIFIER =
  /(?:\sfrom |^import |\bimport\(\s*|\brequire(?:\.resolve)?\(|meta\.url\)\()'([^'\s]+)'/gm;
const packageOf = ({ specifier }) => specifier.match(/^(@[^/]+\/)?[^/]+/)[0];
const isPackage = ({ specifier }) => !/^[.#]/.test(specifier) && !isBuiltin(specifier);

test('every package has a layer', () => {
  expect(packages.map(({ id }) => id).sort()).toEqual(LAYERS.flat().sort());
});

describe.each(packages)('$id', ({ id, folder, manifest }) => {
  const imports = importsOf(folder);
  const used = [...new Set(imports.filter(isPackage).map(packageOf))].sort();
  const declared = Object.keys({
    ...manifest.dependencies,
    ...manifest.optionalDependencies,
  }).sort();

  test('imports only from the layers below it', () => {
    const own = [...used, ...declared].filter((name) => name.startsWith('@ptk/'));
    expect(own.filter((name) => layerOf(name) >= layerOf(id))).toEqual([]);
    const outside = ({ file, specifier }) =>
      specifier.startsWith('.') &&
      relative('src', join('src', dirname(file), specifier)).startsWith('..');
    expect(imports.filter(outside)).toEqual([]);
  });

  test('declares what it imports', () => {
    // The CLI's bundle holds the other packages, so it also declares what they import.
    expect(declared).toEqual(id === 'cli' ? expect.arrayContaining(used) : used);
  });

  test('imports a /testing entry only to check vectors', () => {
    const isTesting = (path) => /(^|\/)testing(\.[jt]s)?$/.test(path);
    const uses = imports.filter(({ file, specifier }) => isTesting(specifier) && !isTesting(file));
    expect(uses.length > 0).toBe(id === 'vectors');
  });
});

test('the CLI does no cryptography of its own', () => {
  const { folder } = packages.find(({ id }) => id === 'cli');
  const primitives =
    /^(node:crypto|@noble\/|libsodium|sodium-native|mcl-wasm|jose|hpke|@mattrglobal)/;
  expect(importsOf(folder).filter(({ specifier }) => primitives.test(specifier))).toEqual([]);
});
