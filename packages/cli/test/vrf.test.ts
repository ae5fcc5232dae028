import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, lstatSync, openSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { SAVED_AS } from '#support/text';
import { bytes, hex, shipped, utf8 } from '#support/vectors';
import { BIN, failure, workspace } from './workspace.js';

const recorded = shipped('ecvrf').filter(({ cases }) => cases[0].secretKey);
const caseOf = (suite) => recorded.find((group) => group.suite === suite).cases[4];
const ROUND_1 = `--input-hex ${hex(utf8('round 1'))}`;
const VERIFY = `verify --public-key public.jwk ${ROUND_1} --proof`;
const TERMS = `--input-hex ${hex(utf8('beacon 5c1f'))} --entries entries.txt --count 2`;

describe.each(recorded)('$suite', ({ suite }) => {
  const { secretKey, publicKey, input, proof, output } = caseOf(suite);

  test("gives and accepts another implementation's bytes", () => {
    const { json } = workspace();
    const flags = `--suite ${suite.toUpperCase()} --input-hex ${input}`;
    expect(json(`prove --key env:KEY ${flags}`, { env: { KEY: secretKey } })).toEqual({
      suite,
      publicKey,
      proof,
      output,
    });
    expect(json(`verify --public-key ${publicKey} --proof ${proof} ${flags}`)).toEqual({
      valid: true,
      output,
    });
  });

  test('both key files remember the suite', () => {
    const { json } = workspace();
    const made = json(`keygen --suite ${suite} --out a.jwk --public-out b.jwk`);
    const proved = json('prove --key a.jwk --input x --out x.json');
    expect(proved).toMatchObject({ suite, publicKey: made.publicKey });
    expect(json('verify --public-key b.jwk --proof x.json --input x').output).toBe(proved.output);
  });

  test('is named when its proof is tried under another suite', () => {
    const flag = suite === 'ed25519-ell2' ? ' --suite p256-tai' : '';
    const result = workspace().vrf(
      `verify --public-key ${publicKey} --proof ${proof} --input-hex ${input} --json${flag}`,
    );
    expect(result).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`--suite ${suite}\n`),
    });
    expect(JSON.parse(result.stdout)).toMatchObject({ valid: false, holdsUnder: suite });
  });
});

test('the files of format version 1 open, and are written the same', () => {
  const { vrf, json, read } = workspace();
  const [proved, drawn] = ['proof.json', 'draw.json'].map((name) => JSON.parse(read(name)));
  expect(json(`prove --key key.jwk ${ROUND_1}`)).toEqual(proved);
  expect(json(`draw --key key.jwk ${TERMS}`)).toEqual(drawn);
  expect(json('prove --key p256-draft06.jwk --input x').suite).toBe('p256-tai-draft06');
  expect(vrf('prove --key key.jwk --batch entries.txt').stdout).toBe(read('proofs.jsonl'));
  for (const file of ['proof.json', 'proof.txt'])
    expect(json(`${VERIFY} ${file}`).output).toBe(proved.output);
  expect(json(`verify-draw --public-key public.jwk --proof draw.json ${TERMS}`).winners).toEqual(
    drawn.winners,
  );
  expect(vrf('verify --public-key public.jwk --batch proofs.jsonl').status).toBe(0);
});

test('a later format version is refused', () => {
  const { vrf, read, write } = workspace();
  for (const name of ['key.jwk', 'proof.json'])
    write(name, JSON.stringify({ ...JSON.parse(read(name)), ptk: 2 }));
  expect(vrf('prove --key key.jwk --input x')).toEqual(failure(2, /version 2.*upgrade/));
  expect(vrf(`${VERIFY} proof.json`)).toEqual(failure(2, /newer format/));
});

describe('the input', () => {
  test('is the same bytes from every source', () => {
    const { json, write } = workspace();
    const data = bytes('efbbbf00ff0d0a');
    write('data', data);
    const expected = json(`prove --key key.jwk --input-hex ${hex(data)}`);
    expect(json('prove --key key.jwk --input-file data')).toEqual(expected);
    expect(json('prove --key key.jwk', { input: data })).toEqual(expected);
    expect(json('prove --key key.jwk --input é')).toEqual(
      json('prove --key key.jwk --input-hex c3a9'),
    );
    expect(json('prove --key key.jwk --input ', { input: 'unread' })).toEqual(
      json('prove --key key.jwk'),
    );
  });

  test('may arrive late on standard input', async () => {
    const { folder, read } = workspace();
    const child = spawn(process.execPath, [BIN, 'vrf', 'prove', '--key', 'key.jwk'], {
      cwd: folder,
    });
    child.stdin.write('round');
    await setTimeout(1500);
    child.stdin.end(' 1');
    const [chunks] = await Promise.all([child.stdout.toArray(), once(child, 'close')]);
    expect(chunks.join('')).toBe(read('proof.txt'));
  });

  test.each(['--help', '-h'])('%s as a value is no call for help', (value) => {
    const { vrf } = workspace();
    expect(vrf(`verify --public-key public.jwk --proof proof.json --input ${value}`).status).toBe(
      1,
    );
    expect(vrf(`${VERIFY} ${value}`).status).toBe(2);
  });
});

describe('--proof', () => {
  test('reads every form', () => {
    const { json, read, write } = workspace();
    const { proof, output } = JSON.parse(read('proof.json'));
    write('binary', bytes(proof));
    write('powershell', SAVED_AS.PowerShell(read('proof.txt')));
    for (const form of [
      'binary',
      'powershell',
      `0x${proof}`,
      Buffer.from(proof, 'hex').toString('base64'),
    ]) {
      expect(json(`${VERIFY} ${form}`).output).toBe(output);
    }
  });

  test('fails for a changed proof, or a false statement beside a good one', () => {
    const { vrf, read, write } = workspace();
    const result = JSON.parse(read('proof.json'));
    expect(vrf(`${VERIFY} ${result.proof.slice(0, -2)}`)).toEqual(failure(1, /80 bytes, not 79/));
    const lies = { output: '00', publicKey: '00', input: '00', suite: 'p256-tai', winners: [] };
    for (const [field, lie] of Object.entries(lies)) {
      write('lie.json', JSON.stringify({ ...result, [field]: lie }));
      expect(vrf(`${VERIFY} lie.json`)).toEqual(failure(1, new RegExp(`stated ${field}`)));
    }
  });

  test('does not choose the suite', () => {
    const { vrf, json } = workspace();
    const { publicKey } = json('keygen --suite ed25519-tai --out tai.jwk');
    json('prove --key tai.jwk --input x --out x.json');
    expect(vrf(`verify --public-key ${publicKey} --proof x.json --input x`)).toEqual(
      failure(1, /ed25519-tai/),
    );
  });
});

describe('keys', () => {
  const p256 = shipped('key/openssl.json')[1].cases[0];

  test('of other programs work, with a warning', () => {
    const { vrf, write } = workspace();
    write('key.pem', SAVED_AS.PowerShell(p256.text));
    const result = vrf('prove --key key.pem --suite p256-sswu --input x');
    expect(result).toEqual({
      status: 0,
      stdout: expect.stringContaining(p256.publicKey),
      stderr: expect.stringMatching(/must not also sign/),
    });
    expect(vrf('prove --key key.jwk --input x').stderr).toBe('');
    expect(vrf('keygen --out new.jwk').stderr).toMatch(/must not also sign/);
  });

  test('on the wrong curve are refused by both names', () => {
    const { vrf, write } = workspace();
    write('key.pem', p256.text);
    const expected = failure(2, /on P-256.*needs Ed25519.*p256-sswu/);
    expect(vrf('prove --key key.pem --input x')).toEqual(expected);
    expect(vrf('verify --public-key key.pem --proof proof.json --input x')).toEqual(expected);
  });

  test("given as a value can't be replaced by a file of that name", () => {
    const { vrf, read, write } = workspace();
    const { publicKey } = caseOf('ed25519-ell2');
    write(publicKey, read('public.jwk'));
    const verify = (key) => vrf(`verify --public-key ${key} --proof proof.json ${ROUND_1}`);
    expect(verify(publicKey)).toEqual(failure(2, /both a value and/));
    expect(verify(`./${publicKey}`).status).toBe(0);
  });

  test('pasted on the command line are not repeated', () => {
    const { vrf } = workspace();
    const secret = p256.secretKey;
    const base64 = Buffer.from(secret, 'hex').toString('base64');
    for (const rest of [
      `--key ${secret}`,
      `--key ${base64}`,
      `--key env:${secret}`,
      `--key "${secret}",`,
      `--key ${secret.match(/../g).join(' ')}`,
      secret.match(/../g).join(':'),
      secret,
      `--key key.jwk ${secret}`,
    ]) {
      const { status, stderr } = vrf(`prove ${rest}`);
      const squeezed = stderr.replace(/[\s:,]/g, '');
      const shown = [secret.slice(-16), base64].filter((form) => squeezed.includes(form));
      expect([status, shown]).toEqual([2, []]);
    }
  });
});

describe('--out', () => {
  test('keeps a secret private, and an existing file unless forced', () => {
    const { vrf, read, path, folder } = workspace();
    const [before, files] = [read('key.jwk'), readdirSync(folder)];
    expect(vrf('keygen --out key.jwk')).toEqual(failure(2, /--force/));
    expect(vrf('keygen --out new.jwk --public-out public.jwk')).toEqual(failure(2, /--force/));
    expect(vrf('prove --key key.jwk --input x --out ./key.jwk --force')).toEqual(
      failure(2, /in use/),
    );
    expect(vrf('prove --key key.jwk --batch missing --out key.jwk.out')).toEqual(
      failure(2, /missing/),
    );
    expect([read('key.jwk'), readdirSync(folder)]).toEqual([before, files]);

    const stdin = openSync(path('key.jwk'), 'r');
    const args = [BIN, 'vrf', ...'prove --key - --input x --out key.jwk --force'.split(' ')];
    expect(spawnSync(process.execPath, args, { cwd: folder, stdio: [stdin] }).status).toBe(2);
    closeSync(stdin);
    symlinkSync('.', path('here'));
    expect(vrf('keygen --out a --public-out here/a --force')).toEqual(failure(2, /same file/));
    expect(read('key.jwk')).toBe(before);

    symlinkSync('key.jwk', path('link'));
    expect(vrf('keygen --out link --force').status).toBe(0);
    expect(read('key.jwk')).not.toBe(before);
    expect(statSync(path('key.jwk')).mode & 0o777).toBe(0o600);
    expect(lstatSync(path('link')).isSymbolicLink()).toBe(true);
  });
});

describe('a draw', () => {
  const VERIFY_DRAW = `verify-draw --public-key public.jwk --proof draw.json ${TERMS}`;

  test.each(Object.entries(SAVED_AS))('holds for a list saved as %s', (_, save) => {
    const { vrf, read, write } = workspace();
    write('entries.txt', save(read('entries.txt').replace('bo', ' bo\t')));
    expect(vrf(VERIFY_DRAW).status).toBe(0);
  });

  test('fails for other winners, another count or another list', () => {
    const { vrf, read, write } = workspace();
    const drawn = JSON.parse(read('draw.json'));
    write('lie.json', JSON.stringify({ ...drawn, winners: drawn.winners.toReversed() }));
    expect(vrf(VERIFY_DRAW.replace('draw.json', 'lie.json'))).toEqual(failure(1, /stated winners/));
    expect(vrf(VERIFY_DRAW.replace('--count 2', '--count 1'))).toEqual(failure(1, /does not hold/));
    expect(vrf(`${VERIFY_DRAW} --suite ed25519-tai`)).toEqual(
      failure(1, /does under ed25519-ell2/),
    );
    write('entries.txt', `${read('entries.txt')}flo\n`);
    expect(vrf(VERIFY_DRAW)).toEqual(failure(1, /does not hold/));
  });

  test("prints no entry's control characters, and verifies from what it printed", () => {
    const { vrf, write } = workspace();
    write('entries.txt', 'a\x1b[2Kb\nproof: 0\u20280\n');
    const { stdout } = vrf(`draw --key key.jwk ${TERMS}`);
    expect(stdout).toContain('a\\u001b[2Kb');
    write('draw.json', stdout);
    expect(vrf(VERIFY_DRAW).status).toBe(0);
  });
});

test.each([
  ['prove --input x', /Missing required flag --key/],
  ['prove --key missing.jwk --input x', /can't read missing.jwk: no such file/],
  ['prove --key . --input x', /it is a folder/],
  ['prove --key env:PTK_UNSET --input x', /PTK_UNSET is not set/],
  ['prove --key public.jwk --input x', /is a public key/],
  ['prove --key key.jwk --input x --suite ed25519-tai', /for ed25519-ell2, not ed25519-tai/],
  ['prove --key key.jwk --input x --suite rsa', /unknown VRF suite "rsa"/],
  ['prove --key key.jwk --input x --backend openssl', /auto, sodium, sodium-wasm, noble/],
  ['prove --key key.jwk --input x --input-hex 00', /cannot also be provided/],
  ['prove --key key.jwk --input-hex abc', /pairs of hex digits/],
  ['prove --key key.jwk --input \ufffd', /not valid UTF-8/],
  ['prove --key key.jwk --input x --out missing/x', /can't write missing\/x/],
  ['prove --key key.jwk --input x --out . --force', /not a regular file/],
  ['verify --input x', /needs --public-key and --proof/],
  [`${VERIFY} missing.json`, /can't read missing.json/],
  [`${VERIFY} public.jwk`, /"proof" is missing/],
  [`verify --public-key 01${'00'.repeat(31)} --proof proof.json --input x`, /small order/],
  ['draw --key key.jwk --input x --entries entries.txt --count 6', /from 1 to 5/],
  ['draw --key key.jwk --entries - --count 1', /two values/],
  ['keygen --out -', /needs a name/],
  ['sign', /after ptk vrf comes one of/],
])('%s exits 2', (command, message) => {
  expect(workspace().vrf(command)).toEqual(failure(2, message));
});
