// The ways in which the README says to get ptk. They need the registry, so they run on request.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { root, shipped } from '#support/vectors';
import { packages } from '../../scripts/generate/packages.js';
import { at, INSTALL, loadBothWays, NODES, PASS, project, run, wanted } from './user';

describe.runIf(wanted)('installing', { timeout: 600_000 }, () => {
  const { secretKey, input, proof } = shipped('ecvrf/curve25519-voi.json')[0].cases[4];

  function expectCommand(cwd) {
    const prove = `npx --no ptk vrf prove --key env:KEY --input-hex ${input} --json`;
    expect(JSON.parse(run(prove, cwd, { KEY: secretKey })).proof).toBe(proof);
    expect(run('npx --no ptk vectors check --suite p256', cwd)).toMatch(/\d passed, 0 failed/);
    run('npx --no ptk kms create --store keys.db --cleartext', cwd);
    expect(run('npx --no ptk kms list --store keys.db --cleartext', cwd)).toMatch(/PRIMARY/);
  }

  beforeAll(() => {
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

  test('npm start in a fresh clone, and then its tarballs in another project', () => {
    run('git clone origin clone', at(''));
    const [clone, user] = [at('clone'), project('tarballs')];
    expect(run('npm start', clone)).toMatch(
      /\$ npx ptk vrf prove .*\$ npx ptk vrf verify .*valid: true/s,
    );
    expect(run('git status --short', clone)).toBe('');

    run(`npm pack --workspaces --pack-destination "${user}"`, clone);
    run(`${INSTALL} ./ptk-*.tgz`, user);
    expectCommand(user);

    // The clone checks its test-vectors/ as they are now, without a build.
    const file = join(clone, 'test-vectors/group/kryptology.json');
    writeFileSync(file, readFileSync(file, 'utf8').replace('"generator": "9', '"generator": "b'));
    expect(() => run('npx --no ptk vectors check --suite bls12-381-g1', clone)).toThrow(
      expect.objectContaining({ status: 1 }),
    );
  });

  test('from git, with the libraries under ptk/', () => {
    const user = project('git');
    run(`${INSTALL} "git+${pathToFileURL(at('origin'))}"`, user);
    expectCommand(user);
    const entries = packages.flatMap(({ entries }) => entries.map(({ name }) => name.slice(1)));
    writeFileSync(join(user, 'load.cjs'), loadBothWays(entries));
    for (const node of NODES) {
      expect(run(`${node} load.cjs`, user)).toBe(`${entries.length}\n`);
      expect(run(`${node} node_modules/ptk/bin/ptk.js vectors check`, user)).toMatch(PASS);
    }
  });
});
