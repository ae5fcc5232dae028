import { createPrivateKey, generateKeyPairSync } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { failure, workspace } from './workspace.js';

test('a key goes through every format and stays the same', () => {
  const { ptk, read, path } = workspace();
  const made = JSON.parse(
    ptk('key generate --type p384 --kid k1 --out a.jwk --public-out a.pub.pem --json').stdout,
  );
  expect(made).toMatchObject({ type: 'P-384', kind: 'secret', kid: 'k1' });

  expect(ptk('key convert --key a.jwk --out a.pem').stderr).toMatch(/no place for the key's kid/);
  expect({ ...createPrivateKey(read('a.pem')).export({ format: 'jwk' }), kid: 'k1' }).toEqual(
    JSON.parse(read('a.jwk')),
  );
  ptk('key convert --key a.pem --out a.der');
  ptk('key convert --out a.hex', { input: readFileSync(path('a.der')) });
  expect(JSON.parse(ptk('key convert --key a.hex --type P-384 --kid k1').stdout)).toEqual(
    JSON.parse(read('a.jwk')),
  );
  for (const name of ['a.jwk', 'a.pem', 'a.der', 'a.hex'])
    expect(statSync(path(name)).mode & 0o777).toBe(0o600);

  expect(ptk('key public --key a.der --format pem').stdout).toBe(read('a.pub.pem'));
  expect(ptk('key public --key a.pem --format did-key').stdout).toBe(`${made.didKey}\n`);
  const printed = (flags) => JSON.parse(ptk(`key public --key a.pem ${flags} --json`).stdout);
  expect(printed('--format did-key')).toEqual({ key: made.didKey });
  expect(printed('--out b.pem')).toEqual({ out: 'b.pem' });
  expect(read('b.pem')).toBe(read('a.pub.pem'));
  expect(JSON.parse(ptk(`key inspect --key ${made.didKey} --json`).stdout)).toMatchObject({
    kind: 'public',
    thumbprint: made.thumbprint,
  });
});

test('sets', () => {
  const { ptk, read, write } = workspace();
  expect(ptk('key public --key recipient.jwk --key key.jwk --out both.jwks').status).toBe(0);
  expect(read('both.jwks')).not.toMatch('"d"');
  const { keys } = JSON.parse(ptk('key inspect --key both.jwks --json').stdout);
  expect(keys.map(({ type }) => type)).toEqual(['P-256', 'Ed25519']);
  expect(ptk('key convert --key both.jwks --format pem')).toEqual(failure(2, /holds one key/));
  write(
    'mixed.jwks',
    JSON.stringify({ keys: [JSON.parse(read('recipient.jwk')), { kty: 'RSA' }] }),
  );
  expect(ptk('key public --key mixed.jwks')).toEqual(failure(2, /key 2 of the set/));
});

test('an Ed25519 key converts to the key that its did:key encrypts to', () => {
  const { ptk } = workspace();
  const { didKey } = JSON.parse(ptk('key generate --type Ed25519 --out ed.jwk --json').stdout);
  const input = ptk(`jwe encrypt --to ${didKey} --input hello`).stdout;
  expect(ptk('jwe decrypt --key ed.jwk', { input })).toEqual(
    failure(2, /ptk key convert --type X25519/),
  );
  ptk('key convert --key ed.jwk --type X25519 --out x.jwk');
  expect(ptk('jwe decrypt --key x.jwk', { input }).stdout).toBe('hello');
});

test('keys are guarded', () => {
  const { ptk, read } = workspace();
  const before = read('recipient.jwk');
  const { d } = JSON.parse(before);
  expect(ptk('key generate --out recipient.jwk')).toEqual(failure(2, /--force/));
  expect(ptk('key public --key recipient.jwk --out recipient.jwk --force')).toEqual(
    failure(2, /in use/),
  );
  expect(ptk('key convert --key recipient.jwk --type X448')).toEqual(failure(2, /on P-256/));
  ptk('key convert --key key.jwk --out seed.hex');
  expect(ptk('key public --key seed.hex --type Ed25519 --kind public')).toEqual(
    failure(2, /--kind secret/),
  );
  expect(ptk('key convert --key key.jwk --type X25519')).toEqual(failure(2, /another purpose/));
  expect(read('recipient.jwk')).toBe(before);
  expect(ptk('key inspect --key recipient.jwk').stdout).not.toContain(d);

  const der = generateKeyPairSync('x25519').privateKey.export({ type: 'pkcs8', format: 'der' });
  for (const args of [[before], [der.toString('base64')], [d, '--type', 'P-256']]) {
    const result = ptk(['key', 'inspect', '--key', ...args]);
    expect(result).toEqual(failure(2, /given a secret/));
    expect(result.stderr).not.toContain(d);
  }
});
