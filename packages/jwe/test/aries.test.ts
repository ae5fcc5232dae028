// That Aries' recorded messages open under the profile is checked with the shipped vectors.
import {
  decodeWrappedKey,
  decrypt,
  encodeWrappedKey,
  encrypt,
  inspect,
  unwrapKey,
  wrapKey,
} from '@ptk/jwe';
import { importKey } from '@ptk/keys';
import { expect, test } from 'vitest';
import { bytes, hex, ptkError, shipped } from '#support/vectors';
import { ariesApu } from '../dist/aries.js';
import { b64, MESSAGE, parties, unb64 } from './parties.js';

const cases = shipped('jwe/aries.json').flatMap(({ cases }) => cases);
const messages = cases.filter((c) => c.jwe);
const wraps = cases.filter((c) => c.ariesJson);
const profile = 'aries';

test('all that was recorded is here', () => {
  expect([new Set(messages.map(({ jwe }) => jwe)).size, wraps.length]).toEqual([90, 150]);
});

test('without the profile, just the unsafe messages are refused', async () => {
  for (const { comment, jwe, key, sender, plaintext } of messages) {
    const opening = decrypt(jwe, { keys: key, from: sender });
    if (/authcrypt, XC20P|A256CBC-HS384/.test(comment))
      await expect(opening).rejects.toEqual(ptkError('UNSUPPORTED', /profile aries/));
    else expect(hex((await opening).plaintext)).toBe(plaintext);
  }
});

test('without the profile, just the keys without a tag are refused', async () => {
  for (const { ariesJson, key, sender, tag, cek } of wraps) {
    const opening = unwrapKey(await decodeWrappedKey(ariesJson), {
      key,
      from: sender,
      tag: tag && bytes(tag),
    });
    if (sender && !tag)
      await expect(opening).rejects.toEqual(ptkError('INVALID_INPUT', /needs the tag/));
    else expect(hex(await opening)).toBe(cek);
  }
});

test('ptk writes each message with the members and the lengths that Aries gave it', async () => {
  /** With every random value replaced by its length. */
  function shape(jwe) {
    const { format, protectedHeader, recipients, ciphertextLength } = inspect(jwe);
    const json =
      format === 'compact'
        ? { parts: jwe.split('.').slice(1) }
        : { ...JSON.parse(jwe), protected: 0 };
    const lengths = JSON.stringify(json, (name, value) =>
      name === 'header'
        ? Object.keys(value).sort()
        : typeof value === 'string'
          ? value.length
          : value,
    );
    const headers = recipients.map(({ epk, apu, skid, ...rest }) => ({
      ...rest,
      skid,
      crv: epk.crv,
      apu: skid ? apu : apu === b64(ariesApu(epk)),
    }));
    const epks = new Set(recipients.map(({ epk }) => epk.x)).size;
    return {
      format,
      headers,
      epks,
      ciphertextLength,
      names: Object.keys(protectedHeader).sort(),
      lengths: JSON.parse(lengths),
    };
  }
  const secrets = new Map(messages.map(({ key }) => [JSON.parse(key).kid, key]));
  for (const { jwe, key, sender, plaintext, aad } of new Map(
    messages.map((c) => [c.jwe, c]),
  ).values()) {
    const { format, recipients, protectedHeader } = inspect(jwe);
    const { enc, cty, skid } = protectedHeader;
    // The senders' secrets are not among the cases, so another key takes the id.
    const from = sender && { key, kid: skid };
    const to = recipients.map(({ kid }) => ({ ...JSON.parse(secrets.get(kid)), kid: undefined }));
    const ours = await encrypt(bytes(plaintext), {
      to,
      from,
      enc,
      format,
      aad: aad && bytes(aad),
      header: { cty },
      profile,
    });
    expect(shape(ours)).toEqual(shape(jwe));
    expect(hex((await decrypt(ours, { keys: key, from, profile })).plaintext)).toBe(plaintext);
  }
});

test("wrapKey makes Aries' choices, and its JSON is Aries' own", async () => {
  for (const { comment, alg, key, sender, cek, epk, apu, ariesJson } of wraps) {
    expect(JSON.parse(encodeWrappedKey(await decodeWrappedKey(ariesJson), { profile }))).toEqual(
      JSON.parse(ariesJson),
    );
    if (/default-apu|short-epk-x/.test(comment)) expect(hex(ariesApu(JSON.parse(epk)))).toBe(apu);
    if (comment !== 'default-apu') continue;
    const ours = await wrapKey(bytes(cek), {
      to: key,
      from: sender && key,
      profile,
      alg: alg.includes('XC20P') ? alg : undefined,
    });
    expect(ours).toMatchObject({ alg, apu: ariesApu(ours.epk), kid: JSON.parse(ariesJson).kid });
  }
});

test('an epk without its leading zero needs the profile', async () => {
  const { alg, key, epk, apu, encryptedKey, cek } = wraps.find(
    (c) => c.comment === 'short-epk-x' && !c.sender,
  );
  const jwk = (await importKey(epk)).exportJwk();
  const wrapped = {
    alg,
    epk: { ...jwk, x: b64(unb64(jwk.x).subarray(1)) },
    apu: bytes(apu),
    encryptedKey: bytes(encryptedKey),
  };
  expect(hex(await unwrapKey(wrapped, { key, profile }))).toBe(cek);
  await expect(unwrapKey(wrapped, { key })).rejects.toEqual(
    ptkError('INVALID_INPUT', /leading zeros/),
  );
});

test('what Aries could not read is not written', async () => {
  const { alice, bob } = await parties('P-256');
  for (const options of [
    { alg: 'ECDH-ES' },
    { alg: 'ECDH-ES+A128KW' },
    { enc: 'A128GCM' },
    { from: alice, enc: 'A256GCM' },
    { from: alice, enc: 'A256CBC-HS384' },
  ]) {
    await expect(encrypt(MESSAGE, { to: bob, profile, ...options })).rejects.toEqual(
      ptkError('UNSUPPORTED'),
    );
  }
  await expect(wrapKey(new Uint8Array(16), { to: bob, from: alice, profile })).rejects.toEqual(
    ptkError('UNSUPPORTED', /32, 48 or 64/),
  );
});
