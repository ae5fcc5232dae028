// The ways in which the README says to get ptk. They need the registry, so they run on request.
import { execFileSync, execSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { root, shipped } from '#support/vectors';

const wanted = Boolean(process.env.PTK_TEST_INSTALL);
if (!wanted) console.warn('Skipped: the installation tests run with PTK_TEST_INSTALL=1');

describe.runIf(wanted)('installing', { timeout: 600_000 }, () => {
  const { secretKey, input, proof } = shipped('ecvrf/curve25519-voi.json')[0].cases[4];
  // Without the variables of the `npm test` that runs this, and so without this clone's commands.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?!config_registry)/.test(name)),
  );
  env.PATH = env.PATH.split(':')
    .filter((folder) => !folder.includes('node_modules'))
    .join(':');
  const run = (command, cwd) =>
    execSync(command, { cwd, env: { ...env, KEY: secretKey }, stdio: 'pipe', encoding: 'utf8' });
  const prove = (cwd) =>
    run(`npx --no ptk vrf prove --key env:KEY --input-hex ${input} --json`, cwd);

  const checkVectors = (cwd) => run('npx --no ptk vectors check', cwd);
  const listStore = (cwd) =>
    run(
      'npx --no ptk kms create --store keys.db --cleartext && npx --no ptk kms list --store keys.db --cleartext',
      cwd,
    );
  const PASS = /^Checks: \d{4,} passed, 0 failed, 0 skipped/m;

  let scratch = '';
  const at = (name) => join(scratch, name);
  function clone(name) {
    run(`git clone origin ${name}`, scratch);
    return at(name);
  }
  function project(name) {
    mkdirSync(at(name));
    writeFileSync(at(`${name}/package.json`), '{}');
    return at(name);
  }

  beforeAll(() => {
    scratch = mkdtempSync(join(tmpdir(), 'ptk-install-'));
    // The work tree as it is, committed or not.
    const files = execFileSync('git', ['ls-files', '-zco', '--exclude-standard'], {
      cwd: root,
      encoding: 'utf8',
    });
    for (const file of files.split('\0').filter((file) => file && existsSync(join(root, file)))) {
      cpSync(join(root, file), at(`origin/${file}`));
    }
    run(
      'git init && git add . && git -c user.name=test -c user.email=test@example.org commit -m test',
      at('origin'),
    );
  });
  afterAll(() => rmSync(scratch, { recursive: true }));

  test('npm start, in a fresh clone', () => {
    const folder = clone('start');
    expect(run('npm start', folder)).toMatch(
      /\$ npx ptk vrf prove .*\$ npx ptk vrf verify .*valid: true/s,
    );
    expect(run('git status --short', folder)).toBe('');
  });

  test('npm ci, and then the packed tarballs in another project', () => {
    const [folder, user] = [clone('ci'), project('tarballs')];
    run('npm ci', folder);
    expect(JSON.parse(prove(folder)).proof).toBe(proof);
    expect(checkVectors(folder)).toMatch(PASS);

    run(`npm pack --workspaces --pack-destination "${user}"`, folder);
    run('npm install ./ptk-*.tgz', user);
    expect(JSON.parse(prove(user)).proof).toBe(proof);
    expect(checkVectors(user)).toMatch(PASS);

    expect(listStore(user)).toMatch(/PRIMARY/);

    // The clone checks its test-vectors/ as they are now, without a build.
    const file = join(folder, 'test-vectors/group/kryptology.json');
    writeFileSync(file, readFileSync(file, 'utf8').replace('"generator": "9', '"generator": "b'));
    expect(() => checkVectors(folder)).toThrow(expect.objectContaining({ status: 1 }));

    const script =
      "require('@ptk/vrf').loadVrf('p256-tai').then((vrf) => console.log(vrf.backend))";
    expect(run(`node --eval "${script}"`, user)).toBe('openssl\n');

    const bare = project('no-optional');
    run(`npm install --omit=optional "${user}"/ptk-*.tgz`, bare);
    expect(existsSync(join(bare, 'node_modules/@mattrglobal/node-bbs-signatures'))).toBe(false);
    expect(run('npx --no ptk vectors check --suite bbs-plus', bare)).toMatch(
      /^Checks: \d{3} passed, 0 failed, 0 skipped/m,
    );
  });

  test('from git', () => {
    const user = project('git');
    run(`npm install "git+${pathToFileURL(at('origin'))}"`, user);
    expect(JSON.parse(prove(user)).proof).toBe(proof);
    expect(checkVectors(user)).toMatch(PASS);
    expect(listStore(user)).toMatch(/PRIMARY/);
  });
});
