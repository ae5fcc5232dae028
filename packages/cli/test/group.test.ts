import { groups } from '@ptk/group';
import { expect, test } from 'vitest';
import { shipped } from '#support/vectors';
import { failure, workspace } from './workspace.js';

test('ptk group list has every group, on its fastest back end', () => {
  const { ptk } = workspace();
  expect(JSON.parse(ptk('group list --json').stdout).groups).toMatchObject(
    groups.map(({ id, backends }) => ({ id, backend: backends[0] })),
  );
  expect(ptk('group list').stdout).toMatch(/^p521 +67 +66 +openssl +P521_XMD:SHA-512_SSWU_RO_$/m);
});

test('ptk group hash agrees with other implementations', () => {
  const { ptk } = workspace();
  const run = (suite, { message, dst }, flags = '') =>
    ptk(`group hash --group ${suite} --dst-hex ${dst}${flags}`, {
      input: Buffer.from(message, 'hex'),
    }).stdout;
  const c = shipped('group/bytemare.json')
    .find(({ suite }) => suite === 'p384')
    .cases.at(-1);
  expect(run('P-384', c)).toBe(`group: p384\nelement: ${c.hashToGroup}\n`);
  expect(run('p384', c, ' --nonuniform --backend noble')).toContain(c.encodeToGroup);
  expect(run('p384', c, ' --uncompressed')).toContain(`: 04${c.hashToGroup.slice(2)}`);
  expect(JSON.parse(run('p384', c, ' --to scalar --json'))).toEqual({
    group: 'p384',
    scalar: c.hashToScalar,
  });

  const [{ suite, cases }] = shipped('group/kryptology.json');
  const shake = cases.find(({ hash }) => hash === 'shake256');
  expect(run(suite, shake, ' -a shake256')).toContain(shake.hashToGroup);
});

test.each([
  ['--group p256', /give --dst/],
  ['--group p256 --dst=', /give --dst/],
  ['--group p255 --dst a', /unknown group/],
  ['--group p256 --dst a --backend mcl', /use one of auto, openssl, noble/],
  ['--group p521 --dst a -a sha256', /256 are needed/],
  ['--group pallas --dst a --uncompressed', /no uncompressed/],
  ['--group p256 --dst a --to scalar --nonuniform', /for elements/],
])('ptk group hash refuses %s', (flags, message) => {
  expect(workspace().ptk(`group hash ${flags}`)).toEqual(failure(2, message));
});
