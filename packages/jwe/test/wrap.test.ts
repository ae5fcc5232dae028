import { readFileSync } from 'node:fs';
import { agreeKey, decodeWrappedKey, encodeWrappedKey, unwrapKey, wrapKey } from '@ptk/jwe';
import { expect, test } from 'vitest';
import { hex, ptkError, root, utf8 } from '#support/vectors';
import { b64, CURVES, FAILED, parties, WRAPS } from './parties.js';

const cek = utf8('thirty-two bytes of a secret key');
const [apu, apv, tag] = ['Alice', 'Bob', 'a tag of sixteen'].map(utf8);

test.each(CURVES)('every input counts, under every alg on %s', async (curve) => {
  const { alice, bob, carol } = await parties(curve);
  for (const from of [undefined, alice]) {
    const name = from ? 'ECDH-1PU' : 'ECDH-ES';
    const own = {
      key: bob,
      from: from?.toPublic(),
      tag,
      alg: ['', ...WRAPS].map((wrap) => name + wrap),
    };
    const changes = [
      [{ apu: apv, apv: apu }],
      [{ apu: undefined }],
      [{ apv: undefined }],
      [{}, { key: carol }],
    ];
    if (from) changes.push([{}, { from: carol }]);

    for (const wrap of WRAPS) {
      const wrapped = await wrapKey(cek, {
        to: bob.toPublic(),
        from,
        alg: name + wrap,
        apu,
        apv,
        tag,
      });
      expect(Object.keys(wrapped)).toEqual(['alg', 'epk', 'apu', 'apv', 'encryptedKey']);
      expect(await unwrapKey(await decodeWrappedKey(encodeWrappedKey(wrapped)), own)).toEqual(cek);
      const cut = [0, 8, 32].map((length) => [
        { encryptedKey: wrapped.encryptedKey.subarray(0, length) },
      ]);
      for (const [change, options] of [...changes, ...cut, ...(from ? [[{}, { tag: apu }]] : [])]) {
        await expect(unwrapKey({ ...wrapped, ...change }, { ...own, ...options })).rejects.toEqual(
          FAILED,
        );
      }
    }

    const { cek: derived, wrapped } = await agreeKey({
      to: bob,
      from,
      enc: 'A256CBC-HS512',
      apu,
      apv,
    });
    expect([wrapped.alg, derived.length]).toEqual([name, 64]);
    expect(await unwrapKey(await decodeWrappedKey(encodeWrappedKey(wrapped)), own)).toEqual(
      derived,
    );
    for (const [change, options] of changes) {
      expect(await unwrapKey({ ...wrapped, ...change }, { ...own, ...options })).not.toEqual(
        derived,
      );
    }
  }
});

test('misuse is named', async () => {
  const { alice, bob } = await parties('X25519');
  const anonymous = await wrapKey(cek, { to: bob });
  const authenticated = await wrapKey(cek, { to: bob, from: alice, tag });
  const derived = { alg: 'ECDH-1PU', enc: 'A256GCM', epk: anonymous.epk };
  const withEpk = (epk) => () => unwrapKey({ ...anonymous, epk }, { key: bob });
  for (const [call, code, message] of [
    [() => wrapKey(cek, { to: bob, from: alice }), 'INVALID_INPUT', /needs the tag/],
    [
      () => wrapKey(cek, { to: bob, from: alice, alg: 'ECDH-ES+A256KW' }),
      'INVALID_INPUT',
      /not authenticate/,
    ],
    [() => wrapKey(cek, { to: bob, alg: 'ECDH-ES' }), 'INVALID_INPUT', /agreeKey/],
    [() => wrapKey(cek.subarray(12), { to: bob }), 'INVALID_INPUT', /steps of 8/],
    [
      () => wrapKey(cek.subarray(24), { to: bob, alg: 'ECDH-ES+XC20PKW' }),
      'INVALID_INPUT',
      /16 bytes/,
    ],
    [() => wrapKey(cek, { to: [alice, bob] }), 'INVALID_INPUT', /one key/],
    [() => unwrapKey(anonymous, { key: bob, from: alice }), 'DECRYPTION_FAILED', /anonymous/],
    [() => unwrapKey(derived, { key: bob, from: alice, tag }), 'DECRYPTION_FAILED', /derived key/],
    [() => unwrapKey(authenticated, { key: bob, tag }), 'INVALID_INPUT', /sender's public key/],
    [() => unwrapKey(anonymous, { key: bob, alg: ['ECDH-ES+A128KW'] }), 'UNSUPPORTED', /allowed/],
    [withEpk({ ...anonymous.epk, x: b64(new Uint8Array(32)) }), 'INVALID_INPUT', /low order/],
    [withEpk((await parties('X448')).bob.exportJwk()), 'DECRYPTION_FAILED', /X448/],
    [
      () => decodeWrappedKey(encodeWrappedKey(anonymous).replace('"ptk":1', '"ptk":2')),
      'UNSUPPORTED',
      /upgrade/,
    ],
  ]) {
    await expect(call()).rejects.toEqual(ptkError(code, message));
  }
});

const frozen = (name) => readFileSync(`${root}test/frozen/v1/${name}`, 'utf8');

test('a wrapped key of version 1 opens', async () => {
  const open = async (text) =>
    hex(await unwrapKey(await decodeWrappedKey(text), { key: frozen('recipient.jwk') }));
  expect(await open(frozen('wrapped-key.json'))).toBe(hex(cek));
});

test('a key that the caller wipes while it is wrapped arrives whole', async () => {
  const { alice, bob } = await parties('X25519');
  const [key, tag, apu] = [1, 2, 3].map((byte) => Buffer.alloc(32, byte));
  const wrapping = wrapKey(key, { to: bob, from: alice, tag, apu });
  for (const given of [key, tag, apu]) given.fill(0);
  const wrapped = await wrapping;
  expect(hex(wrapped.apu)).toBe('03'.repeat(32));
  const opened = await unwrapKey(wrapped, { key: bob, from: alice, tag: Buffer.alloc(32, 2) });
  expect(hex(opened)).toBe('01'.repeat(32));
});

test('a sender in a second argument, and a wrapped key that is not one, are refused', async () => {
  const { alice, bob } = await parties('X25519');
  await expect(agreeKey({ to: bob }, { from: alice })).rejects.toEqual(ptkError('INVALID_INPUT'));
  const wrapped = await wrapKey(cek, { to: bob });
  for (const change of [{ alg: 1n }, { alg: undefined }, { kid: {} }, { epk: {} }]) {
    expect(() => encodeWrappedKey({ ...wrapped, ...change })).toThrow(ptkError('INVALID_INPUT'));
  }
});
