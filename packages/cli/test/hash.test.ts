import { spawnSync } from 'node:child_process';
import { createHash, createHmac, hkdfSync } from 'node:crypto';
import { mkdirSync, readFileSync, statSync, truncateSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SAVED_AS } from '#support/text';
import { hex, shipped } from '#support/vectors';
import { formatLine, parseSumLine } from '../dist/hash/sum-line.js';
import { BIN, failure, workspace } from './workspace.js';

const sum = (data, name = 'sha256') => createHash(name).update(data).digest('hex');
const ok = (stdout) => ({ status: 0, stdout, stderr: '' });

describe('ptk hash', () => {
  test('hashes each kind of input', () => {
    const { ptk, write } = workspace();
    write('a', 'abc');
    const line = (name) => `${sum('abc')}  ${name}\n`;
    expect(ptk('hash', { input: 'abc' })).toEqual(ok(line('-')));
    const long = Buffer.alloc(3_500_000, 'seven b');
    write('long', long);
    expect(ptk('hash long a')).toEqual(ok(`${sum(long)}  long\n${line('a')}`));
    expect(ptk('hash --input -a').stdout + ptk('hash --input=-cool').stdout).toBe(
      `${sum('-a')}  -\n${sum('-cool')}  -\n`,
    );
    expect(ptk('hash --input-hex 616263')).toEqual(ok(line('-')));
    expect(ptk('hash a - a', { input: 'abc' }).stdout).toContain(line('-'));
    expect(JSON.parse(ptk('hash -a SHA3-384 --input abc --json').stdout)).toEqual({
      algorithm: 'sha3-384',
      digest: sum('abc', 'sha3-384'),
    });
  });

  test("has both of BLAKE2X's modes", () => {
    const { ptk } = workspace();
    const [{ cases }] = shipped('xof/x-crypto.json');
    for (const [field, flag] of [
      ['digest', ''],
      ['stream', ' --unknown-length'],
    ]) {
      const c = cases.findLast((c) => c[field]);
      const input = Buffer.from(c.message, 'hex');
      expect(ptk(`hash -a blake2xb --length ${c.length}${flag}`, { input })).toEqual(
        ok(`${c[field]}  -\n`),
      );
    }
  });

  test('goes on after a file that it can not read', () => {
    const { ptk, write, path } = workspace();
    write('a', '');
    mkdirSync(path('folder'));
    expect(ptk('hash absent folder a')).toEqual({
      status: 2,
      stdout: `${sum('')}  a\n`,
      stderr: expect.stringMatching(/absent: no such file.*folder: it is a folder/s),
    });
    expect(JSON.parse(ptk('hash a absent --json').stdout).files).toEqual([
      { file: 'a', digest: sum('') },
      { file: 'absent', error: expect.stringMatching(/no such file/) },
    ]);
  });

  test.each([
    ['hash -a md5', /unknown hash "md5"/],
    ['hash --length 16', /always gives 32 bytes/],
    ['hash -a blake2xs --length 65535', /limit of 65,534/],
    ['hash key.jwk --input a', /not both/],
    ['hash --quiet', /with --check/],
    ['hash --check -a --help', /unknown hash/],
  ])('refuses %s', (command, message) => {
    expect(workspace().ptk(command)).toEqual(failure(2, message));
  });

  test('holds no more of a large file than of a small one', () => {
    const { write, path, folder } = workspace();
    write('peak.cjs', "process.on('exit', () => console.error(process.resourceUsage().maxRSS));");
    write('big', '');
    truncateSync(path('big'), 2 ** 30);
    const { stdout, stderr } = spawnSync(
      process.execPath,
      ['-r', './peak.cjs', BIN, 'hash', 'big'],
      { cwd: folder, encoding: 'utf8' },
    );
    expect(stdout).toBe('49bc20df15e412a64472421e13fe86ff1c5165e18b2afccf160d4dc19fe68a14  big\n');
    expect(Number(stderr)).toBeLessThan(300 * 1024);
  });

  test("writes sha256sum's lines and reads both of its forms", ({ skip }) => {
    const { ptk, write, folder } = workspace();
    const theirs = (...args) =>
      spawnSync('sha256sum', args, { cwd: folder, encoding: 'utf8' }).stdout;
    skip(!theirs('--version')?.includes('GNU'), 'GNU sha256sum is not installed');
    const names = [
      'a b',
      ' lead',
      'trail ',
      'back\\slash',
      'new\nline',
      '*star',
      'é:=(1)',
      '007',
      '-c',
    ];
    for (const name of names) write(name, name);
    expect(ptk(['hash', '--', ...names])).toEqual(ok(theirs('--', ...names)));
    for (const form of ['--text', '--binary', '--tag']) {
      const { status, stdout } = ptk('hash --check --json', {
        input: theirs(form, '--', ...names),
      });
      expect([status, JSON.parse(stdout).files]).toEqual([
        0,
        names.map((file) => ({ file, status: 'ok' })),
      ]);
    }
  });

  test('any name comes back from its line, and any text parses or does not', () => {
    const text = fc.string({ minLength: 1, unit: fc.constantFrom(...'a \\nr*()=\n\r\té') });
    fc.assert(
      fc.property(text, (file) => {
        const line = formatLine(file, (name) => `00ff  ${name}`);
        expect(line).not.toMatch(/[\r\n]/);
        expect(parseSumLine(line)).toEqual({ digest: Uint8Array.of(0, 255), file });
        expect(parseSumLine(`\\0a${file}`)?.file ?? 'none').not.toBe('');
      }),
      { numRuns: 1000 },
    );
  });
});

describe('ptk hash --check', () => {
  function withFiles() {
    const space = workspace();
    space.write('a', 'a');
    space.write('b', 'b');
    const check = (input, flags = '') => space.ptk(`hash --check${flags}`, { input });
    return { ...space, check };
  }
  const [A, B] = ['a', 'b'].map((name) => `${sum(name)}  ${name}\n`);

  test.each(Object.entries(SAVED_AS))('reads a list saved as %s', (_, save) => {
    const list = `# Sums\n${A}${sum('b').toUpperCase()} *b\n`;
    expect(withFiles().check(save(list))).toEqual(ok('a: OK\nb: OK\n'));
  });

  test('a changed or missing file fails', () => {
    const { check, write } = withFiles();
    const missing = `${sum('c')}  c\n`;
    expect(check(A + missing)).toMatchObject({
      status: 1,
      stdout: 'a: OK\nc: FAILED open or read\n',
    });
    expect(check(A + missing, ' --ignore-missing')).toEqual(ok('a: OK\n'));
    expect(check(missing, ' --ignore-missing')).toEqual(failure(2, /no file was checked/));
    write('a', 'changed');
    expect(check(A + B, ' --quiet')).toEqual({
      ...failure(1, /1 of 2 files/),
      stdout: 'a: FAILED\n',
    });
  });

  test('a list that it does not wholly understand is no pass', () => {
    const { check } = withFiles();
    expect(check('')).toEqual(failure(2, /no file was checked/));
    expect(check(`${A}x${B}`)).toEqual({
      ...failure(2, /line 2: expected a digest/),
      stdout: 'a: OK\n',
    });
    expect(check(`${sum('a', 'sha512')}  a\n`)).toEqual(failure(2, /is --algorithm right/));
    expect(check(`SHA256 (a) = ${sum('a')}\n`, ' -a sha3-256')).toEqual(
      failure(2, /line is for SHA256/),
    );
    const short = sum('a', 'shake128').slice(0, 2);
    expect(check(`SHAKE128 (a) = ${short}\n`)).toEqual(failure(2, /pass --length/));
    expect(check(`${sum('a', 'sha512')}  a\n`, ' -a sha512')).toEqual(ok('a: OK\n'));
  });
});

describe('ptk hmac', () => {
  const tag = createHmac('sha256', 'key').update('m').digest('hex');
  const env = { RAW: 'key', EMPTY: '', BINARY: '\ufffd' };

  test('takes the key as it is told to', () => {
    const { ptk, write } = workspace();
    expect(ptk('hmac --key env:RAW', { env, input: 'm' })).toEqual(ok(`${tag}\n`));
    write('hex', SAVED_AS.PowerShell('6B6579'));
    expect(ptk('hmac --key hex --key-encoding hex --input m')).toEqual(ok(`${tag}\n`));
    expect(ptk('hmac --key - --key-encoding base64 --input m', { input: 'a2V5\n' })).toEqual(
      ok(`${tag}\n`),
    );
    expect(ptk('hmac --key - --input m -a blake2s', { input: 'key\n' })).toEqual({
      status: 0,
      stdout: `${createHmac('blake2s256', 'key\n').update('m').digest('hex')}\n`,
      stderr: expect.stringMatching(/line ending is part/),
    });
  });

  test('verifies only the whole, right tag', () => {
    const { ptk } = workspace();
    const verify = (value, ...more) =>
      ptk(['hmac', '--key=env:RAW', '--input=m', '--verify', value, ...more], { env });
    expect(verify(tag)).toEqual(ok('valid: true\n'));
    expect(verify(sum('m'), '--json')).toEqual({
      ...failure(1, /does not match/),
      stdout: expect.stringMatching(/^\{"valid":false,"code":"ERR_PTK_VERIFICATION_FAILED"/),
    });
    expect(verify(tag.slice(0, 32))).toEqual(failure(1, /32 bytes/));
    expect(verify('')).toEqual(failure(2, /is empty/));
    expect(verify('--help').status).not.toBe(0);
  });

  test.each([
    ['--key env:EMPTY', /empty/],
    ['--key env:RAW --key-encoding hex', /not hex/],
    ['--key env:RAW -a shake128', /XOF/],
    ['--key -', /two values/],
    ['--key /dev/fd/0', /two values/],
    ['--key env:BINARY', /not valid UTF-8/],
    ['--key env:toString', /no file or variable/],
    ['--key hunter2', /^(?!.*hunter2).*never the secret/],
    [`--key env:RAW ${tag.slice(32)}`, /takes only flags/],
    ['--key env:RAW --\x1b[2J', /has no flag like/],
    [`--key ${tag}`, /never the secret itself/],
  ])('refuses %s', (flags, message) => {
    expect(workspace().ptk(`hmac ${flags}`, { env, input: 'k' })).toEqual(failure(2, message));
  });
});

describe('ptk hkdf', () => {
  const env = { SECRET: 'secret' };
  const expected = hex(hkdfSync('sha384', 'secret', 'salt', 'info', 70));

  test('derives, whole and in steps', () => {
    const { ptk, path } = workspace();
    const hkdf = (flags) => ptk(`hkdf -a sha384 ${flags}`, { env });
    expect(hkdf('--key env:SECRET --salt salt --info-hex 696e666f --length 70')).toEqual(
      ok(`${expected}\n`),
    );
    expect(hkdf('--key env:SECRET --salt salt --step extract --out prk')).toMatchObject({
      status: 0,
      stdout: '',
    });
    expect([statSync(path('prk')).mode & 0o777, readFileSync(path('prk')).length]).toEqual([
      0o600, 48,
    ]);
    expect(
      JSON.parse(hkdf('--key prk --step expand --info info --length 70 --json').stdout).key,
    ).toBe(expected);
    expect(hkdf('--key env:SECRET --out prk')).toEqual(failure(2, /--force/));
    expect(hkdf('--key prk --out prk --force')).toEqual(failure(2, /in use/));
  });

  test.each([
    ['--length 8161', /limit of 8,160/],
    ['--step expand', /at least 32 bytes/],
    ['--step expand --salt a', /no salt/],
    ['--step extract --length 3', /no info or length/],
    ['--salt-hex 1', /pairs of hex/],
  ])('refuses %s', (flags, message) => {
    expect(workspace().ptk(`hkdf --key env:SECRET ${flags}`, { env })).toEqual(failure(2, message));
  });
});
