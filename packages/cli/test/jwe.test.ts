import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { existsSync, readFileSync, statSync } from 'node:fs';
import * as jose from 'jose';
import { expect, test } from 'vitest';
import { SAVED_AS } from '#support/text';
import { hex, shipped } from '#support/vectors';
import { failure, workspace } from './workspace.js';

/** With NAME.pem and NAME.pub for Alice, Bob and Carol. */
function withKeys() {
  const space = workspace();
  for (const name of ['alice', 'bob', 'carol']) {
    const { privateKey, publicKey } = generateKeyPairSync('x25519');
    space.write(`${name}.pem`, privateKey.export({ type: 'pkcs8', format: 'pem' }));
    space.write(`${name}.pub`, publicKey.export({ type: 'spki', format: 'der' }));
  }
  return { ...space, jwe: (command, input) => space.ptk(`jwe ${command}`, { input }) };
}

test('a binary file reaches two recipients, from the sender alone', () => {
  const { jwe, write, path } = withKeys();
  const data = randomBytes(5_000_000);
  write('data', data);
  expect(
    jwe('encrypt --from alice.pem --to bob.pub --to carol.pub --input-file data --out m').status,
  ).toBe(0);
  for (const name of ['bob', 'carol']) {
    const result = jwe(
      `decrypt --key ${name}.pem --from alice.pub --out ${name}.out`,
      readFileSync(path('m')),
    );
    expect(result).toEqual({
      status: 0,
      stdout: '',
      stderr: expect.stringMatching(/authenticated as from/),
    });
    expect([
      data.equals(readFileSync(path(`${name}.out`))),
      statSync(path(`${name}.out`)).mode & 0o777,
    ]).toEqual([true, 0o600]);
  }
  expect(jwe('decrypt --key bob.pem --from carol.pub --input-file m --out x')).toEqual(
    failure(1, /decryption failed/),
  );
  expect(jwe('decrypt --key bob.pem --input-file m --out x')).toEqual(
    failure(2, /--from must give/),
  );
  expect(existsSync(path('x'))).toBe(false);
});

test('an anonymous message does not pass --from, even an empty one', () => {
  const { jwe, ptk } = withKeys();
  const input = jwe('encrypt --to bob.pub', 'hi').stdout;
  expect(jwe('decrypt --key bob.pem', input)).toEqual({ status: 0, stdout: 'hi', stderr: '' });
  expect(jwe('decrypt --key bob.pem --from alice.pub', input)).toEqual(failure(1, /anonymous/));
  for (const from of [
    ['--from', ''],
    ['--from='],
    ['--from'],
    ['--from', '--help'],
    ['--from', '--json'],
  ]) {
    expect(ptk(['jwe', 'decrypt', '--key', 'bob.pem', ...from], { input })).toEqual(
      failure(2, /./),
    );
  }
});

test('jose opens the file as it is, with what the flags put there', async () => {
  const { jwe, read } = withKeys();
  const key = await jose.importPKCS8(read('bob.pem'), 'ECDH-ES');
  jwe(
    'encrypt --to bob.pub --kid b --alg ECDH-ES --enc A128GCM --apu A --apv-hex 42 --header {"cty":"x"} --out m',
    'hi',
  );
  const { protectedHeader } = await jose.compactDecrypt(read('m'), key);
  expect(protectedHeader).toMatchObject({
    alg: 'ECDH-ES',
    enc: 'A128GCM',
    kid: 'b',
    apu: 'QQ',
    apv: 'Qg',
    cty: 'x',
  });
  expect(jwe('decrypt --key bob.pem --input-file m --enc A256GCM,XC20P')).toEqual(
    failure(2, /allowed/),
  );
});

test('--json, and headers that would redraw the terminal', () => {
  const { jwe } = withKeys();
  const sent = jwe(
    'encrypt --to bob.pub --from alice.pem --skid a\x1b\x9b --aad x --profile didcomm --json',
    'hi',
  );
  const input = JSON.parse(sent.stdout).jwe;
  const opened = jwe('decrypt --key bob.pem --from alice.pub --json', input);
  expect(JSON.parse(opened.stdout)).toMatchObject({
    plaintext: '6869',
    aad: '78',
    sender: { crv: 'X25519' },
    protectedHeader: { skid: 'a\x1b\x9b' },
  });
  const inspected = jwe('inspect --json', input);
  expect(JSON.parse(inspected.stdout)).toMatchObject({
    format: 'general',
    recipients: [{ kid: expect.stringMatching(/^did:key:/) }],
  });
  for (const { stdout, stderr } of [
    opened,
    inspected,
    jwe('inspect', input),
    jwe('decrypt --key bob.pem', input),
  ]) {
    expect(stdout + stderr).toMatch(/\\u009b/);
    expect(stdout + stderr).not.toMatch(/[^\n -~]/);
  }
});

test('passphrases and symmetric keys, which are never arguments', () => {
  const { jwe, ptk, write } = withKeys();
  write('pass', SAVED_AS[Object.keys(SAVED_AS).at(-1)]('pässword\n'));
  const input = jwe('encrypt --passphrase-file pass', 'hi').stdout;
  expect(ptk('jwe decrypt', { input, env: { PTK_PASSPHRASE: 'pässword' } }).stdout).toBe('hi');
  expect(jwe('decrypt --passphrase-file pass --max-pbes2-count 1000', input)).toEqual(
    failure(2, /limit/),
  );

  const env = { K: JSON.stringify({ kty: 'oct', k: randomBytes(32).toString('base64url') }) };
  expect(jwe(`encrypt --to ${env.K}`)).toEqual(failure(2, /given a secret/));
  const sealed = ptk('jwe encrypt --to env:K --input hi', { env }).stdout;
  expect(ptk('jwe decrypt --key env:K', { input: sealed, env }).stdout).toBe('hi');
});

test('wrap and unwrap, with a key that is given and one that is derived', () => {
  const { jwe, path } = withKeys();
  const cek = randomBytes(32);
  const wrapped = jwe('wrap --to bob.pub --from alice.pem --tag-hex 0102', cek).stdout;
  const unwrap = (flags, input) =>
    jwe(`unwrap --key bob.pem --from alice.pub --json${flags}`, input);
  expect(JSON.parse(unwrap(' --tag-hex 0102', wrapped).stdout)).toEqual({ cek: hex(cek) });
  expect(unwrap(' --tag-hex 0103', wrapped)).toEqual(failure(1, /decryption failed/));

  const agreed = jwe('wrap --to bob.pub --from alice.pem --cek-out cek --enc A128GCM').stdout;
  expect(JSON.parse(unwrap('', agreed).stdout)).toEqual({ cek: hex(readFileSync(path('cek'))) });
  expect(statSync(path('cek'))).toMatchObject({ size: 16, mode: 0o100600 });
});

test("Aries' unsafe forms need the profile", () => {
  const { jwe, write } = withKeys();
  const [{ cases }] = shipped('jwe/aries.json');
  for (const [command, c] of [
    ['decrypt', cases.find(({ comment }) => comment.startsWith('authcrypt, XC20P'))],
    ['unwrap', cases.find(({ comment }) => comment === 'no-tag')],
  ]) {
    write('k', c.key);
    write('s', c.sender);
    const run = (flags) => jwe(`${command} --key k --from s --json${flags}`, c.jwe ?? c.ariesJson);
    expect(run('')).toEqual(failure(2, /--profile aries/));
    expect(JSON.parse(run(' --profile aries').stdout)).toMatchObject(
      c.jwe ? { plaintext: c.plaintext } : { cek: c.cek },
    );
  }
});

test('the frozen message opens, and no input is overwritten', () => {
  const { jwe } = withKeys();
  const command = 'decrypt --key recipient.jwk --from recipient.jwk --input-file message.jwe';
  expect(jwe(command).stdout).toBe('Kept for later');
  for (const out of ['recipient.jwk', 'message.jwe'])
    expect(jwe(`${command} --out ${out} --force`)).toEqual(failure(2, /in use/));
});

test('a file without its flag does not become a recipient', () => {
  const { jwe } = withKeys();
  expect(jwe('encrypt --to bob.pub alice.pem')).toEqual(failure(2, /--input-file/));
});

test('a key that is passed over, and the sender among several, are named', () => {
  const { jwe, ptk, read, write } = withKeys();
  const bob = JSON.parse(ptk('key public --key bob.pem').stdout);
  write('set', JSON.stringify({ keys: [bob, JSON.parse(read('public.jwk'))] }));
  const { stdout, stderr } = jwe('encrypt --to set --from alice.pem', 'hi');
  expect(stderr).toMatch(/warning: passing over --to, key 2/);
  expect(jwe('decrypt --key bob.pem --from carol.pub --from alice.pub', stdout).stderr).toMatch(
    /as from alice.pub, with thumbprint/,
  );
});
