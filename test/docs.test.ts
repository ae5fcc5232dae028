// Every example in the documentation and in the commands' help runs.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { root } from '#support/vectors';

const read = (path) => readFileSync(join(root, path), 'utf8');
const PAGES = [
  'README.md',
  ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`),
  ...readdirSync(join(root, 'packages')).map((name) => `packages/${name}/README.md`),
];

const blocks = (page, language) =>
  [...read(page).matchAll(/^```(\w+)\n(.*?)^```/gms)].flatMap(([, tag, code]) =>
    tag === language ? [code] : [],
  );

/** In a folder that has only examples/. */
function shell(script) {
  const cwd = mkdtempSync(join(tmpdir(), 'ptk-docs-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  symlinkSync(join(root, 'examples'), join(cwd, 'examples'));
  const prelude = 'ptk() { "$NODE" "$BIN" "$@"; }; npx() { "$@"; }';
  const env = { ...process.env, NODE: process.execPath, BIN: join(root, 'bin/ptk.js') };
  return execFileSync('sh', ['-ec', `${prelude}\n${script}`], {
    cwd,
    env,
    stdio: 'pipe',
    encoding: 'utf8',
  });
}

for (const page of PAGES) {
  for (const code of blocks(page, 'js')) {
    test(`the JavaScript of ${page}`, () => {
      const printed = execFileSync(process.execPath, ['--input-type=module', '--eval', code], {
        cwd: root,
        encoding: 'utf8',
      });
      expect(printed).toMatch(/\w/);
    });
  }
  const script = blocks(page, 'sh').join('');
  if (script)
    test(`the commands of ${page}`, () => expect(shell(script)).toMatch(/[\da-f]{32}|passed/));
}

test("the README's message reaches both recipients", () => {
  const recipe = blocks('README.md', 'sh').filter((code) => /openssl|jwe/.test(code));
  expect(shell(recipe.join(''))).toBe('HelloHello');
});

test("the README's old ciphertext opens after a rotation", () => {
  const recipe = blocks('README.md', 'sh').filter((code) => /ptk kms/.test(code));
  const printed = shell(recipe.join(''));
  expect(new Set(printed.match(/^primaryKeyId: \d+$/gm)).size).toBe(2);
  expect(printed).toMatch(/\nHello$/);
});

test('the example of a cloud KMS', () => {
  const printed = execFileSync(process.execPath, [join(root, 'examples/cloud-kek.js')]);
  expect(`${printed}`).toBe('Hello\n');
});

test('the example of Pythia', () => {
  const printed = execFileSync(process.execPath, [join(root, 'examples/pythia-passwords.js')]);
  expect(`${printed}`.match(/\w+$/gm)).toEqual(['true', 'false', 'true', 'false']);
});

test('the example of salaries', () => {
  const printed = execFileSync(process.execPath, [join(root, 'examples/salaries.js')]);
  expect(`${printed}`).toBe('The total, from Oslo and Pune: 248750\n');
});

test('the example of an anonymous broadcast', () => {
  const printed = execFileSync(process.execPath, [join(root, 'examples/anonymous-broadcast.js')]);
  const slots = ['Not by the agency.', '(empty)', 'The dinner is paid for.', '(empty)'];
  expect(`${printed}`).toBe(slots.map((text, i) => `slot ${i}: ${text}\n`).join(''));
});

test("the examples in the commands' help", () => {
  const { commands } = JSON.parse(read('packages/cli/oclif.manifest.json'));
  const order = [
    ...['keygen', 'prove', 'verify', 'draw', 'verify-draw'].map((name) => `vrf:${name}`),
    ...['hash', 'hkdf', 'hmac', 'group:list', 'group:hash', 'vectors:generate', 'vectors:check'],
    ...['generate', 'public', 'convert', 'inspect'].map((name) => `key:${name}`),
    ...['encrypt', 'decrypt', 'inspect', 'wrap', 'unwrap'].map((name) => `jwe:${name}`),
    ...['keygen', 'sign', 'verify', 'prove', 'verify-proof', 'commit'].map((name) => `bbs:${name}`),
    ...`create import list add promote rotate disable enable destroy public export templates encrypt decrypt
  sign verify mac verify-mac prf sign-jwt verify-jwt wrap unwrap sign-credential vrf-prove vrf-verify
  oprf-public oprf-blind-evaluate oprf-evaluate change-passphrase`
      .split(/\s+/)
      .map((name) => `kms:${name}`),
    ...'keygen public blind blind-evaluate finalize evaluate update-token update'
      .split(' ')
      .map((name) => `oprf:${name}`),
    'token:keygen',
    ...['split', 'combine', 'inspect'].map((name) => `share:${name}`),
    ...'keygen encrypt add subtract multiply decrypt allot unify'
      .split(' ')
      .map((name) => `share:blindfold:${name}`),
    ...'blind combine encrypt decrypt sign verify servers'
      .split(' ')
      .map((name) => `share:dcnet:${name}`),
    ...'init set delete grant list show commit publish evidence get verify revoke'
      .split(' ')
      .map((name) => `claims:${name}`),
  ];
  // They need a server, so token.test.ts and directory.test.ts in packages/cli/test run them.
  const served = [
    'token:serve',
    'token:fetch',
    'token:retire',
    ...Object.keys(commands).filter((id) => id.startsWith('directory:')),
  ];
  expect(Object.keys(commands).toSorted()).toEqual([...order, ...served].toSorted());
  const examples = order.flatMap((id) => commands[id].examples).join('\n');
  const printed = shell(
    `seq 5 | tee inputs.txt secret.bin > entries.txt\necho one > pass.txt\necho two > new-pass.txt\n${examples.replaceAll('<%= config.bin %>', 'ptk')}`,
  );
  expect(printed.match(/valid"?: ?true/g)).toHaveLength(17);
});
