import { createCipheriv } from 'node:crypto';
import { ctr as nobleCtr } from '@noble/ciphers/aes.js';
import { aeads, keyWraps, loadAead, loadKeyWrap } from '@ptk/cipher';
import { ctr } from '@ptk/cipher/aes';
import { describe, expect, test } from 'vitest';
import { bytes, hex, ptkError, testPublished } from '#support/vectors';
import { filled, onEach } from './helpers.js';

const FAILED = ptkError('DECRYPTION_FAILED', /^decryption failed: a key is not the right one/);

/** Wipes the arguments as soon as `call` has returned its promise. */
function thenWiped(call, args) {
  const result = call(args);
  for (const data of Object.values(args)) data.fill(0);
  return result;
}

testPublished('RFC 7518, appendix B', 'jose/rfc7518-b-aes-cbc-hmac.json', async (cases) => {
  expect(cases).toHaveLength(3);
  for (const { algorithm, K, P, IV, A, E, T } of cases) {
    for (const aead of await onEach(loadAead, await loadAead(algorithm))) {
      const keyed = { key: bytes(K), nonce: bytes(IV), associatedData: bytes(A) };
      const sealed = await aead.encrypt({ ...keyed, plaintext: bytes(P) });
      expect([hex(sealed.ciphertext), hex(sealed.tag)]).toEqual([E, T]);
      expect(await aead.decrypt({ ...keyed, ...sealed })).toEqual(bytes(P));
    }
  }
});

describe.each(aeads)('$id', (info) => {
  const [key, nonce] = [filled(info.keyLength), filled(info.nonceLength, 2)];

  test('every back end gives the same bytes, across the pieces of a large input', async () => {
    const all = await onEach(loadAead, info);
    expect(all.map(({ backend }) => backend)).toEqual(info.backends);
    for (const length of [0, 16, 65_535, 65_536, 131_073]) {
      // At an odd offset in shared memory, which WebCrypto refuses and noble must align.
      const plaintext = new Uint8Array(new SharedArrayBuffer(length + 1), 1);
      plaintext.set(filled(length));
      const args = { key, nonce, associatedData: plaintext.subarray(0, 9) };
      const sealed = await Promise.all(all.map((aead) => aead.encrypt({ ...args, plaintext })));
      expect(new Set(sealed.map(({ ciphertext, tag }) => hex(ciphertext) + hex(tag))).size).toBe(1);
      for (const aead of all) {
        const opened = await aead.decrypt({ ...args, ...sealed[0] });
        expect(opened.constructor).toBe(Uint8Array);
        expect(hex(opened)).toBe(hex(filled(length)));
      }
    }
  });

  test('withKey has the same bytes, joined', async () => {
    for (const aead of await onEach(loadAead, info)) {
      const [keyed, plaintext, associatedData] = [aead.withKey(key), filled(20), filled(5)];
      const [nonce, ciphertext, tag] = await keyed.encrypt(plaintext, associatedData);
      expect(await aead.encrypt({ key, nonce, plaintext, associatedData })).toEqual({
        nonce,
        ciphertext,
        tag,
      });
      const sealed = Buffer.concat([nonce, ciphertext, tag]);
      expect(await keyed.decrypt(sealed, associatedData)).toEqual(plaintext);
      for (const cut of [sealed.subarray(1), tag]) {
        await expect(async () => keyed.decrypt(cut, associatedData)).rejects.toEqual(FAILED);
      }
    }
  });

  test('the arguments count as they were at the call', async () => {
    const fresh = () => ({ key: key.slice(), nonce: nonce.slice(), associatedData: filled(5) });
    for (const aead of await onEach(loadAead, info)) {
      const sealed = await aead.encrypt({ ...fresh(), plaintext: filled(20) });
      expect(await thenWiped(aead.encrypt, { ...fresh(), plaintext: filled(20) })).toEqual(sealed);
      expect(await thenWiped(aead.decrypt, { ...fresh(), ...sealed })).toEqual(filled(20));
    }
  });

  test('another key, a changed nonce or ciphertext, and a cut one or tag give the one error', async () => {
    const all = await onEach(loadAead, info);
    const keyed = { key, associatedData: filled(5) };
    const args = { ...keyed, ...(await all[0].encrypt({ ...keyed, plaintext: filled(20) })) };
    for (const aead of all) {
      for (const change of [
        { key: filled(info.keyLength, 9) },
        { nonce },
        { ciphertext: filled(args.ciphertext.length) },
        { tag: args.tag.subarray(0, 12) },
        { ciphertext: new Uint8Array() },
      ]) {
        await expect(aead.decrypt({ ...args, ...change })).rejects.toEqual(FAILED);
      }
    }
  });
});

test('each message gets a fresh nonce', async () => {
  const aead = await loadAead('a256gcm');
  const args = { key: filled(32), plaintext: filled(3) };
  expect(aead.backend).toBe('openssl');
  expect((await aead.encrypt(args)).nonce).not.toEqual((await aead.encrypt(args)).nonce);
});

test('wrong arguments are named', async () => {
  const aead = await loadAead('aes-128-gcm');
  const args = { key: filled(16), plaintext: filled(3) };
  for (const [change, error] of [
    [{ key: filled(32) }, ptkError('INVALID_KEY', /16 bytes, not 32/)],
    [{ nonce: filled(16) }, ptkError('INVALID_INPUT', /12 bytes/)],
    [{ plaintext: 'text' }, ptkError('INVALID_INPUT', /TextEncoder/)],
    [{ aad: filled(1) }, ptkError('INVALID_INPUT', /unknown option "aad"/)],
  ]) {
    await expect(aead.encrypt({ ...args, ...change })).rejects.toEqual(error);
  }
  await expect(loadAead('aes-128-ecb')).rejects.toEqual(ptkError('UNSUPPORTED'));
  await expect(loadAead('XC20P', { backend: 'webcrypto' })).rejects.toEqual(
    ptkError('UNSUPPORTED'),
  );
});

test.each(keyWraps)('$id takes the same lengths on every back end', async (info) => {
  const kek = filled(info.keyLength);
  for (const wrap of await onEach(loadKeyWrap, info)) {
    for (const key of [filled(16), filled(4096)]) {
      const cipher = createCipheriv(`id-aes${8 * kek.length}-wrap`, kek, Buffer.alloc(8, 0xa6));
      const wrapped = await wrap.wrap({ kek, key });
      expect(hex(wrapped)).toBe(hex(cipher.update(key)));
      expect(await thenWiped(wrap.wrap, { kek: kek.slice(), key: key.slice() })).toEqual(wrapped);
      expect(await thenWiped(wrap.unwrap, { kek: kek.slice(), wrapped })).toEqual(key);
    }
    for (const length of [0, 8, 20]) {
      await expect(wrap.wrap({ kek, key: filled(length) })).rejects.toEqual(
        ptkError('INVALID_INPUT', /steps of 8/),
      );
      await expect(wrap.unwrap({ kek, wrapped: filled(length + 8) })).rejects.toEqual(FAILED);
    }
    const long = createCipheriv(`id-aes${8 * kek.length}-wrap`, kek, Buffer.alloc(8, 0xa6));
    await expect(wrap.unwrap({ kek, wrapped: long.update(filled(4104)) })).rejects.toEqual(FAILED);
    await expect(wrap.wrap({ kek, key: filled(4104) })).rejects.toEqual(ptkError('LIMIT'));
  }
});

test('data past the limits is refused', async () => {
  const aead = await loadAead('aes-128-gcm');
  const [key, nonce, tag] = [filled(16), filled(12), filled(16)];
  // Pages that nobody touches take no memory.
  const large = new Uint8Array(2 ** 30 + 64);
  const calls = [
    () => aead.encrypt({ key, plaintext: large.subarray(63) }),
    () => aead.encrypt({ key, plaintext: tag, associatedData: large.subarray(0, 2 ** 29 + 1) }),
    () => aead.decrypt({ key, nonce, ciphertext: large, tag }),
    () => aead.withKey(key).encrypt(large, tag),
    () => aead.withKey(key).decrypt(large, tag),
  ];
  for (const call of calls) await expect(async () => call()).rejects.toEqual(ptkError('LIMIT'));
});

test.each([4, 8, 16])("CTR carries past the last %i bytes of its counter, as noble's does", (n) => {
  const [key, counter, data] = [filled(16), filled(16).fill(0xff, 16 - n), filled(49)];
  expect(ctr(key, counter, data)).toEqual(nobleCtr(key, counter).encrypt(data));
});
