import { execFile, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { freshPostgres, hasPostgres } from '#support/postgres';
import { SAVED_AS } from '#support/text';
import { bytes, shipped } from '#support/vectors';
import { BIN, failure, workspace } from './workspace.js';

const FILE = '--keyset keys.json --cleartext';

function start() {
  const space = workspace();
  const env = { PTK_PASSPHRASE: '', PTK_STORE: '', XDG_DATA_HOME: space.path('data') };
  const kms = (command, options = {}) =>
    space.ptk(`kms ${command}`, { ...options, env: { ...env, ...options.env } });
  function json(command, options) {
    const { status, stdout, stderr } = kms(`${command} --json`, options);
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  }
  return { ...space, kms, json };
}

const recorded = (file, suite) => shipped(`tink/${file}.json`).find((g) => g.suite === suite).cases;

test.each(['aead', 'daead', 'streaming', 'hybrid'])("decrypts Tink's %s", (name) => {
  const { json, write } = start();
  const { keyset, ciphertext, associatedData, message } = recorded('tink-go', `tink-${name}`).find(
    (c) => c.associatedData && c.message,
  );
  write('keys.json', keyset);
  const result = json(`decrypt ${FILE} --aad-hex ${associatedData}`, { input: bytes(ciphertext) });
  expect(result).toEqual({ plaintext: message });
});

test.each([
  ['mac', 'mac', 'verify-mac', 'tag'],
  ['signature', 'sign', 'verify', 'signature'],
])("gives Tink's %s, and checks it in every form", (suite, make, check, name) => {
  const { kms, write } = start();
  const { keyset, message, output } = recorded('tink-go', `tink-${suite}`).find((c) => c.message);
  write('keys.json', SAVED_AS.PowerShell(keyset));
  const input = `${FILE} --input-hex ${message}`;
  expect(kms(`${make} ${input}`).stdout).toBe(`${output}\n`);
  write('raw', bytes(output));
  write('text', SAVED_AS.PowerShell(output));
  write('json', kms(`${make} ${input} --json`).stdout);
  for (const form of [
    output,
    Buffer.from(output, 'hex').toString('base64'),
    'raw',
    'text',
    'json',
  ]) {
    expect(kms(`${check} ${input} --${name} ${form}`).stdout).toBe('valid: true\n');
  }
  expect(kms(`${check} ${input}00 --${name} raw`)).toEqual(failure(1, /does not match/));
  expect(kms(`${check} ${input} --${name} sigs/release`)).toEqual(failure(2, /can't read/));
});

test("exports Tink's encrypted keyset, and imports Aries' record, byte for byte", () => {
  const { json, write, path } = start();
  const tink = recorded('tink-go', 'tink-keyset').find((c) => c.masterKeyset && c.associatedData);
  write('kek.json', tink.masterKeyset);
  write('locked.bin', bytes(tink.encryptedBinary));
  const locked = `--keyset locked.bin --kek kek.json --keyset-aad-hex ${tink.associatedData}`;
  json(`export ${locked} --new-cleartext --format binary --out tink.bin`);
  expect(fs.readFileSync(path('tink.bin'), 'hex')).toBe(tink.binary);

  const [aries] = recorded('aries', 'tink-keyset');
  write('record.json', aries.encryptedJson);
  write('master', `${aries.masterKey}\n`);
  json(
    'import --from record.json --aries-master-key master --keyset aries.bin --format binary --cleartext',
  );
  expect(fs.readFileSync(path('aries.bin'), 'hex')).toBe(aries.binary);
});

describe.for([
  { kind: 'a file', where: () => ['--keyset keys.json'], skip: false },
  { kind: 'the default store', where: () => ['--id a'], skip: false },
  { kind: 'PostgreSQL', where: async () => ['--id a', await freshPostgres()], skip: !hasPostgres },
])('in $kind', ({ where, skip }) => {
  async function created() {
    const [flags, PTK_STORE = ''] = await where();
    const space = start();
    space.json('create --keyset kek.json --cleartext');
    const [keys, env] = [`${flags} --kek kek.json`, { PTK_STORE }];
    const on = (run) => (command) => run(`${command} ${keys}`, { env });
    const [kms, json] = [on(space.kms), on(space.json)];
    return { ...space, kms, json, keys, env, first: json('create').keyId };
  }

  test("a key's whole life", { skip }, async () => {
    const { kms, json, first } = await created();
    const decrypt = `decrypt --input-hex ${json('encrypt --input Hello').ciphertext}`;
    expect(kms('create')).toEqual(failure(2, /exists|already/));
    expect(kms(`destroy --key-id ${first}`)).toEqual(failure(2, /is the primary/));
    const { keyId, primaryKeyId } = json('add --template XCHACHA20_POLY1305');
    expect(primaryKeyId).toBe(first);
    json(`promote --key-id ${keyId}`);
    json(`disable --key-id ${first}`);
    expect(kms(decrypt)).toEqual(failure(1, /which is disabled/));
    json(`enable --key-id ${first}`);
    expect(kms(decrypt).stdout).toBe('Hello');
    json(`destroy --key-id ${first}`);
    expect(kms('list').stdout).toMatch(new RegExp(`${first} +DESTROYED.*\n *${keyId} +PRIMARY`));
    expect(kms('sign --input Hello')).toEqual(failure(2, /one purpose/));
  });

  test('eight rotations at once all land', { skip }, async () => {
    const { json, folder, path, keys, env, first } = await created();
    const options = { cwd: folder, env: { ...process.env, ...env, XDG_DATA_HOME: path('data') } };
    const args = [BIN, 'kms', 'rotate', '--json', ...keys.split(' ')];
    const results = await Promise.all(
      Array.from({ length: 8 }, () => promisify(execFile)(process.execPath, args, options)),
    );
    const acknowledged = [first, ...results.map(({ stdout }) => JSON.parse(stdout).keyId)];
    expect(
      json('list')
        .keys.map(({ keyId }) => keyId)
        .toSorted(),
    ).toEqual(acknowledged.toSorted());
  });
});

test.each(['--keyset kms-keyset.bin', '--store kms.sqlite'])(
  'a wrong passphrase changes nothing, and a right one changes it: %s',
  (where) => {
    const { kms, json, path, read, write } = start();
    const keys = where.includes('store') ? `${where} --id aead` : where;
    const file = () => fs.readFileSync(path(where.split(' ')[1]), 'hex');
    const before = file();
    const under = (PTK_PASSPHRASE) => ({ env: { PTK_PASSPHRASE, PTK_NEW_PASSPHRASE: 'new' } });
    expect(kms(`rotate ${keys}`)).toEqual(failure(2, /PTK_PASSPHRASE/));
    expect(kms(`rotate ${keys}`, under('wrong'))).toEqual(failure(1, /passphrase/));
    expect(kms(`change-passphrase ${where}`, under('wrong'))).toEqual(failure(1, /passphrase/));
    expect(file()).toBe(before);

    json(`change-passphrase ${where}`, under('frozen'));
    const decrypt = `decrypt ${keys} --input-hex ${JSON.parse(read('kms-outputs.json')).aead} --aad-hex 726f772037`;
    expect(kms(decrypt, under('frozen'))).toEqual(failure(1, /passphrase/));
    write('pass.txt', SAVED_AS.PowerShell('new\n'));
    expect(kms(`${decrypt} --passphrase-file pass.txt`).stdout).toBe('Hello');
  },
);

test('keys are encrypted unless cleartext is named, and are for their owner alone', () => {
  const { kms, json, path } = start();
  for (const where of ['--keyset keys.json', '--store keys.db']) {
    expect(kms(`create ${where}`)).toEqual(failure(2, /passphrase is needed.*--cleartext/));
    const file = path(where.split(' ')[1]);
    expect(fs.existsSync(file)).toBe(false);
    json(`create ${where} --cleartext`);
    expect(fs.statSync(file).mode & 0o777).toBe(0o600);
    expect(kms(`list ${where}`, { env: { PTK_PASSPHRASE: 'x' } })).toEqual(
      failure(2, /not encrypted.*--cleartext/),
    );
  }
});

test('nothing takes the place of keys, or locks them in', () => {
  const { kms, json, read } = start();
  json(`create ${FILE}`);
  const before = read('keys.json');
  for (const [command, message] of [
    ['export --force --out keys.json', /in use/],
    ['encrypt --input x --force --out kms-keyset.bin', /is a secret keyset/],
    ['export --force --out kms.sqlite', /is a store/],
    ['change-passphrase --new-kek keys.json', /lock in/],
  ]) {
    expect(kms(`${command} ${FILE}`)).toEqual(failure(2, message));
  }
  expect(read('keys.json')).toBe(before);
});

test('no message shows a secret', () => {
  const { kms, folder } = start();
  const url = `postgres://user:hunter2@${encodeURIComponent(folder)}/db`;
  for (const flags of [
    `--store ${url}`,
    '--passphrase=hunter2',
    '--keyset kms-keyset.bin --passphrase-file hunter2',
  ]) {
    expect(kms(`list ${flags}`)).toEqual(failure(2, /^ptk: error(?![\s\S]*hunter2)/));
  }
});

describe('streams', () => {
  function encrypted() {
    const space = start();
    space.write('data.bin', Buffer.alloc(3_000_000, 'abcdefg'));
    space.json(`create ${FILE} --template AES256_GCM_HKDF_1MB`);
    space.json(`encrypt ${FILE} --input-file data.bin --out sealed`);
    return { ...space, sealed: fs.readFileSync(space.path('sealed')) };
  }

  test('a cut or reordered one leaves no --out file, and an old one whole', () => {
    const { kms, json, read, write, folder, sealed } = encrypted();
    json(`rotate ${FILE}`);
    expect(kms(`decrypt ${FILE}`, { input: sealed }).stdout === read('data.bin')).toBe(true);
    const [a, b, c] = [0, 1, 2].map((i) => sealed.subarray(i * 2 ** 20, (i + 1) * 2 ** 20));
    write('old', 'old');
    for (const segments of [[a, b], [a, c, b], [a, b, c.subarray(0, -1)], []]) {
      write('bad', Buffer.concat(segments));
      const before = fs.readdirSync(folder);
      for (const out of ['new', 'old --force']) {
        expect(kms(`decrypt ${FILE} --input-file bad --out ${out}`)).toEqual(
          failure(1, /decryption failed/),
        );
      }
      expect([fs.readdirSync(folder), read('old')]).toEqual([before, 'old']);
    }
  });

  test.runIf(fs.existsSync('/bin/sh'))(
    'a full disk leaves no file, and the input is no output',
    () => {
      const { folder } = encrypted();
      const before = fs.readdirSync(folder);
      const sh = (rest) =>
        spawnSync(
          '/bin/sh',
          [
            '-c',
            `ulimit -f 1000; "$0" "$1" kms encrypt ${FILE} --input-file data.bin ${rest}`,
            process.execPath,
            BIN,
          ],
          { cwd: folder, encoding: 'utf8' },
        );
      expect(sh('--out new')).toMatchObject(failure(2, /can't write new/));
      expect(sh('>> data.bin')).toMatchObject(failure(2, /also the output/));
      expect(fs.readdirSync(folder)).toEqual(before);
    },
  );
});

test('the other commands take its public keys and outputs', () => {
  const { json, ptk } = start();
  function create(name, template) {
    const keys = `--keyset ${name}.keys --cleartext`;
    json(`create ${keys} --template ${template}`);
    json(`public ${keys} --format jwk --out ${name}.pub`);
    return keys;
  }
  const ecdh = create('ecdh', 'ECDH_X25519');
  ptk('jwe encrypt --to ecdh.pub --input Hello --out hello.jwe');
  json(`rotate ${ecdh}`);
  expect(json(`decrypt ${ecdh} --input-file hello.jwe`).plaintext).toBe('48656c6c6f');
  json(`public ${ecdh} --out tink.json`);
  expect(ptk('jwe encrypt --to tink.json --input Hello')).toEqual(failure(2, /--format jwk/));

  json(`vrf-prove ${create('vrf', 'ECVRF_P256_TAI')} --input 1 --out round.json`);
  expect(ptk('vrf verify --public-key vrf.pub --input 1 --proof round.json').status).toBe(0);
  json(
    `sign-credential ${create('bbs', 'BBS_BLS12_381_SHAKE_256')} --input {"age":36} --out ada.json`,
  );
  expect(ptk('bbs verify --public-key bbs.pub --input-file ada.json').stdout).toMatch(/"age":36/);
});

test('a JWT holds only for its audience, and a number that would be rounded is refused', () => {
  const { kms, json } = start();
  json(`create ${FILE} --template ED25519`);
  const input = kms(`sign-jwt ${FILE} --input {"aud":"shop"}`).stdout;
  expect(json(`verify-jwt ${FILE} --audience shop`, { input }).claims).toEqual({ aud: 'shop' });
  expect(kms(`verify-jwt ${FILE}`, { input })).toEqual(failure(1, /--audience/));
  expect(kms(`sign-jwt ${FILE} --input {"n":12345678901234567891}`)).toEqual(failure(2, /rounded/));
});
