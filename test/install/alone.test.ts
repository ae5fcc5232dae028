// Each package from its tarball, with nothing but what it declares, and no optional dependency.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { root } from '#support/vectors';
import { packages } from '../../scripts/generate/packages.js';
import { at, INSTALL, loadBothWays, NODES, PASS, project, run, wanted } from './user';

describe.runIf(wanted)('installing alone', { timeout: 600_000 }, () => {
  const tarballs = Object.fromEntries(
    packages.map(({ id, manifest }) => [
      manifest.name,
      `file:${at(`ptk-${id}-${manifest.version}.tgz`)}`,
    ]),
  );
  beforeAll(() => void run(`npm pack --workspaces --pack-destination "${at('')}"`, root));

  function install(id) {
    const name = `@ptk/${id}`;
    // The overrides stand in for a registry: they add no package that nothing asks for.
    const user = project(id, { dependencies: { [name]: tarballs[name] }, overrides: tarballs });
    run(`${INSTALL} --omit=optional`, user);
    expect(existsSync(join(user, 'node_modules/sodium-native'))).toBe(false);
    return user;
  }

  test.each(packages.filter(({ id }) => id !== 'cli'))('$id', ({ id, entries }) => {
    const user = install(id);
    const names = entries.map(({ name }) => name);
    const readme = readFileSync(join(user, `node_modules/@ptk/${id}/README.md`), 'utf8');
    writeFileSync(join(user, 'example.mjs'), readme.match(/^```js\n(.*?)^```/ms)[1]);
    writeFileSync(join(user, 'load.cjs'), loadBothWays(names));
    for (const node of NODES) {
      expect(run(`${node} example.mjs`, user)).toMatch(/\w/);
      expect(run(`${node} load.cjs`, user)).toBe(`${names.length}\n`);
    }

    // The types need no other types than those of a browser.
    const program = names.map((name, i) => `export * as entry${i} from '${name}';\n`).join('');
    for (const file of ['types.mts', 'types.cts']) writeFileSync(join(user, file), program);
    const tsc = `"${join(root, 'node_modules/.bin/tsc')}" --noEmit --strict --module nodenext`;
    expect(run(`${tsc} --lib es2023,dom types.mts types.cts`, user)).toBe('');
  });

  test('cli', () => {
    const user = install('cli');
    expect(run('npx --no ptk vectors check', user)).toMatch(PASS);
    // SQLite's binary is itself an optional dependency, of libsql.
    expect(() => run('npx --no ptk kms create --store keys.db --cleartext', user)).toThrow(
      expect.objectContaining({ status: 2, stderr: expect.stringMatching(/optional/) }),
    );
  });
});
