// What files, their names, servers and other programs say can't redraw a terminal or forge a line.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { root } from '#support/vectors';
import { printable } from '../dist/io/output.js';
import { BIN, workspace } from './workspace.js';

/** An escape, CSI, DEL, a tab, a return, bidi controls, and two ways to begin a line. */
const HOSTILE = 'a\x1b[2J\x9b\x7f\t\r\u202e\u2066\u200f\u2028forged\nforged';
const RAW = /[^\P{Cc}\n]|[\p{Bidi_Control}\p{Zl}\p{Zp}]|^forged/mu;

function expectSpelledOut({ stdout, stderr }) {
  expect(stdout + stderr).not.toMatch(RAW);
  expect(stdout + stderr).toContain('\\u009b');
}

test('every control of Unicode is spelled out, and nothing else', () => {
  const all = Array.from({ length: 0x110000 }, (_, i) => String.fromCodePoint(i));
  expect(all.filter((character) => printable(character) !== character)).toEqual(
    all.filter((character) => /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/u.test(character)),
  );
});

test('only output.ts, the progress line and the prompt write to the streams', () => {
  const folder = `${root}packages/cli/src/`;
  const writes = /\bstd(out|err)\.write\((?!'')|\bconsole\.|\bthis\.(log|warn|error)/;
  const files = readdirSync(folder, { recursive: true }).filter(
    (name) => name.endsWith('.ts') && writes.test(readFileSync(folder + name, 'utf8')),
  );
  expect(files.toSorted()).toEqual(['io/output.ts', 'io/passphrase.ts', 'io/progress.ts']);
});

function hostileWorkspace() {
  const space = workspace();
  const { read, write } = space;
  const change = (name, members) =>
    write(name, JSON.stringify({ ...JSON.parse(read(name)), ...members }));
  change('recipient.jwk', { kid: HOSTILE });
  change('vectors.json', { producer: HOSTILE });
  change('oprf-poprf-key.json', { type: HOSTILE });
  write(HOSTILE, 'data');
  write('entries.txt', HOSTILE.replace(/[\r\n]/g, ''));
  write('batch', JSON.stringify({ proof: '00', suite: HOSTILE }));
  write('sums', `\\${'00'.repeat(32)}  ${HOSTILE.replace('\r', '\\r').replace('\n', '\\n')}\n`);
  write('answer', `${HOSTILE.replace('\n', '')}\n`);
  write('fields', JSON.stringify({ [HOSTILE]: HOSTILE }));
  const header = JSON.stringify({ alg: 'dir', enc: 'A256GCM', [HOSTILE]: HOSTILE });
  write(
    'jwe',
    `${Buffer.from(header).toString('base64url')}..${'A'.repeat(16)}..${'A'.repeat(22)}`,
  );
  return space;
}

/** `@` stands for the hostile text. */
const argumentsOf = (command) => command.split(' ').map((word) => word.replace('@', HOSTILE));

test.each([
  'key inspect --key recipient.jwk',
  'key public --key recipient.jwk',
  'vrf draw --key key.jwk --entries entries.txt --count 1 --input x',
  'vrf verify --batch batch',
  'vrf prove --key key.jwk --input-file missing@',
  'hash missing@',
  'hash --check sums',
  'vectors check vectors.json --backend noble',
  'vectors check @',
  'vectors check vectors.json --exec cat<answer;cat>/dev/null',
  'jwe inspect --input-file jwe',
  'bbs sign --key bbs-issuer.jwk --input-file fields',
  'oprf public --key oprf-poprf-key.json',
  'share split @ --threshold 2 --shares 2 --force',
  'share inspect @',
  'share blindfold allot --input-file fields',
  'claims list --owner @',
  'kms list --store @ --cleartext',
])('%s', (command) => {
  const { ptk } = hostileWorkspace();
  for (const more of [[], ['--json']]) expectSpelledOut(ptk([...argumentsOf(command), ...more]));
});

test('JSON keeps its value', () => {
  const printed = hostileWorkspace().ptk(['hash', HOSTILE, '--json']);
  expectSpelledOut(printed);
  expect(JSON.parse(printed.stdout).files[0].file).toBe(HOSTILE);
});

test("a server's log", async () => {
  const server = await workspace().start('token serve --type 5 --port 0');
  await fetch(server.url + encodeURIComponent(HOSTILE));
  await server.stop('SIGTERM');
  expect(server.log()).toMatch(/GET \/a%1B.*: 401\n/);
  expect(server.log()).not.toMatch(RAW);
});

/** util-linux's `script` gives a command a terminal. */
const hasScript = /util-linux/.test(spawnSync('script', ['--version']).stdout);

describe.runIf(hasScript)('on a terminal', () => {
  function onTerminal({ folder }, command) {
    const env = {
      ...process.env,
      SHELL: '/bin/sh',
      NODE: process.execPath,
      BIN,
      HOSTILE,
      FORCE_COLOR: '1',
      NO_COLOR: undefined,
    };
    const { status, stdout } = spawnSync(
      'script',
      ['-qec', `"$NODE" "$BIN" ${command}`, '/dev/null'],
      {
        cwd: folder,
        env,
        encoding: 'utf8',
        stdio: ['ignore', 'pipe', 'pipe'],
      },
    );
    return { status, stdout: stdout.replaceAll('\r\n', '\n'), stderr: '' };
  }

  test('a list of digests spells out its names', () => {
    expectSpelledOut(onTerminal(hostileWorkspace(), 'hash "$HOSTILE"'));
  });

  test("oclif's errors lose their colours", () => {
    expect(onTerminal(workspace(), 'vrf prove').stdout).toMatch(
      /^ptk: error: Missing required flag --key; see --help\n$/,
    );
  });

  const STREAM = '--keyset stream.json --cleartext';
  test.each([
    [['jwe encrypt --to recipient.jwk --out c'], 'jwe decrypt --key recipient.jwk --input-file c'],
    [
      [`kms create ${STREAM} --template AES128_GCM_HKDF_4KB`, `kms encrypt ${STREAM} --out c`],
      `kms decrypt ${STREAM} --input-file c`,
    ],
    [['share split --threshold 2 --shares 2'], 'share combine secret.1.share secret.2.share'],
    [['claims set x --owner claims-owner.sqlite'], 'claims show x --owner claims-owner.sqlite'],
  ])('after %s, data is shown only if it is plain text', (steps, command) => {
    const refusal = /^ptk: error: the result is binary, or holds control characters[^\n]*\n$/;
    for (const [input, status, shown] of [
      ['one\tü\ntwo', 0, /^one\tü\ntwo\n/],
      ['one\x9b2J', 2, refusal],
      ['one\rtwo', 2, refusal],
    ]) {
      const space = workspace();
      for (const step of steps) space.ptk(step, { input });
      expect(onTerminal(space, command)).toMatchObject({
        status,
        stdout: expect.stringMatching(shown),
      });
    }
  });
});
