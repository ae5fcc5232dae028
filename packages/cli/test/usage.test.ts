// What all commands have in common.
import { linkSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ptkError, root } from '#support/vectors';
import { normalizeArguments, usageOf } from '../dist/argv.js';
import { failure, workspace } from './workspace.js';

const manifest = JSON.parse(readFileSync(`${root}packages/cli/oclif.manifest.json`, 'utf8'));
const commands = Object.values(manifest.commands);
const normalize = (...argv) => normalizeArguments(argv, { commands });

test('every command has an example of itself, --json, and --force for its --out', () => {
  for (const { id, examples, flags, args } of commands) {
    expect(examples.join('\n'), id).toContain(`%> ${id.replaceAll(':', ' ')}`);
    expect(flags.json?.type, id).toBe('boolean');
    expect('force' in flags, id).toBe('out' in flags);
    for (const flag of Object.values(flags))
      expect(flag.description, `${id} ${flag.name}`).toMatch(/\.$/);
    for (const arg of Object.values(args)) expect(arg.description, id).toMatch(/\.$/);
  }
});

test("--help as any flag's value is no call for help", () => {
  for (const { id, flags } of commands) {
    for (const { type, name, aliases = [] } of Object.values(flags)) {
      if (type !== 'option') continue;
      for (const flag of [name, ...aliases]) {
        expect(normalize(...id.split(':'), `--${flag}`, '--help')).toEqual([
          id,
          `--${flag}=--help`,
          '--',
        ]);
      }
    }
  }
});

test('a switch takes no value', () => {
  expect(() => normalize('share', 'split', '--force=no')).toThrow(
    ptkError('INVALID_INPUT', /--force takes no value/),
  );
});

test('flags without a command are no success', () => {
  const { ptk } = workspace();
  expect(ptk('vrf --proof proof.json')).toEqual(
    failure(2, /after ptk vrf comes one of draw, keygen, /),
  );
  expect(ptk('--version vrf verify')).toEqual(failure(2, /after ptk comes one of bbs, /));
  expect(ptk('share dcnet')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('dcnet blind'),
  });
});

test('a usage line has what is required', () => {
  for (const command of commands) expect(usageOf(command)).toMatch(/^[\w .[\]|-]+ \[FLAGS]$/);
  expect(usageOf(manifest.commands['share:combine'])).toBe('share combine SHARES... [FLAGS]');
  expect(workspace().ptk('oprf blind -h').stdout).toContain(
    'USAGE\n  $ ptk oprf blind --state PATH [FLAGS]\n',
  );
});

test.each([
  ['hunter2', /after ptk comes/],
  ['vrf hunter2 --help', /after ptk vrf comes/],
  ['vrf prove hunter2', /takes only flags; .* such as --input-file or --key;/],
  ['kms list --keyset kms-keyset.json hunter2', /such as --keyset;/],
  ['group list hunter2', /takes only flags; see/],
  ['claims set phone hunter2 --owner o', /takes one argument/],
  ['share split hunter2 --threshold 2 --shares 2', /names no file/],
  ['hmac -hunter2', /has no flag like/],
  ['hmac --password=hunter2', /has no flag --password;/],
  ['hmac --key env:hunter2', /names no file or variable/],
  ['hmac --key k --key-encoding hunter2', /--key-encoding takes one of raw, hex, base64/],
  ['hkdf --key k --length hunter2', /--length: Expected an integer/],
  ['kms list --cleartext --passphrase-file hunter2', /--passphrase-file cannot also be/],
  ['token retire --key token-key-1.json --store mysql://a:hunter2@b', /a store is the path/],
  ['directory lookup', /Missing the argument NAME;/],
])('%s gets one line, without the secret', (command, message) => {
  const result = workspace().ptk(command);
  expect(result).toEqual(failure(2, message));
  expect(result.stderr).toMatch(/^ptk: error: (?!.*hunter2).*\n$/);
});

test('an error that nothing catches exits 2, without a stack trace', () => {
  const { ptk, write } = workspace();
  write('fault.cjs', "process.once('beforeExit', () => Promise.reject(new Error('a\\nfault')));");
  expect(ptk('hash --input x', { env: { NODE_OPTIONS: '--require ./fault.cjs' } })).toMatchObject({
    status: 2,
    stderr: 'ptk: error: a\\u000afault\n',
  });
});

test('operands keep their order', () => {
  const { stdout } = workspace().ptk('hash key.jwk proof.txt key.jwk');
  expect(stdout.match(/\S+$/gm)).toEqual(['key.jwk', 'proof.txt', 'key.jwk']);
});

test.each([
  'key public --key key.jwk',
  'jwe wrap --to recipient.jwk --alg ECDH-ES --cek-out cek',
  'bbs sign --key bbs-issuer.jwk --input ["a"]',
  'oprf public --key oprf-poprf-key.json',
  'oprf blind --mode oprf --input a --state state',
  'share combine frozen.1.share frozen.2.share frozen.3.share',
])('%s --json prints one line, which with --out names the file', (command) => {
  const { ptk, read } = workspace();
  expect(ptk(`${command} --json`).stdout).toMatch(/^\{.+\}\n$/);
  expect(ptk(`${command} --json --force --out result`).stdout).toBe('{"out":"result"}\n');
  expect(read('result')).not.toBe('');
});

test.each([
  ['key.jwk', 'key public --key key.jwk'],
  ['entries.txt', 'vrf prove --key key.jwk --batch entries.txt'],
  ['frozen.2.share', 'share combine frozen.1.share frozen.2.share frozen.3.share'],
  ['entries.txt', 'kms encrypt --keyset stream.json --cleartext --input-file entries.txt'],
  ['entries.txt', 'oprf blind --mode oprf --input a --state entries.txt'],
])('--force does not replace %s under another name, in %s', (name, command) => {
  const { ptk, path, read } = workspace();
  if (command.startsWith('kms'))
    ptk('kms create --keyset stream.json --cleartext --template AES128_GCM_HKDF_4KB');
  linkSync(path(name), path('link'));
  const before = read(name);
  expect(ptk(`${command} --out link --force`)).toEqual(failure(2, /link is in use/));
  expect([read(name), read('link')]).toEqual([before, before]);
});

test('a file does not take the place of a pasted tag', () => {
  const { ptk, write } = workspace();
  const hmac = 'hmac --key frozen.1.share --input x';
  const wrong = '00'.repeat(32);
  write(wrong, ptk(hmac).stdout);
  expect(ptk(`${hmac} --verify ${wrong}`)).toEqual(failure(2, /both a value and the name/));
  expect(ptk(`${hmac} --verify ./${wrong}`).status).toBe(0);
});
