import { createCipheriv, createPrivateKey } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { decodeWrappedKey, decrypt, encodeWrappedKey, encrypt, inspect, unwrapKey } from '@ptk/jwe';
import { withRandomness } from '@ptk/jwe/testing';
import { importKey, toDidKey } from '@ptk/keys';
import * as jose from 'jose';
import { expect } from 'vitest';
import { fuzz, unchanged } from '#support/fuzz';
import { bytes, root, shipped, utf8 } from '#support/vectors';
import { b64, MESSAGE, secretJwk, unb64 } from './parties.js';

const filled = (length, byte) => new Uint8Array(length).fill(byte);
const keyOn = (curve, byte) => importKey(filled(32, byte), { curve, kind: 'secret' });
const frozen = (name) => readFileSync(`${root}test/frozen/v1/${name}`, 'utf8');

/** What the tag covers. */
const authenticated = ({ plaintext, sender, protectedHeader, aad }) => ({
  ...{ plaintext, protectedHeader, aad },
  sender: sender?.thumbprint(),
});

async function parties(curve) {
  const [alice, bob, carol, ephemeralKey] = await Promise.all(
    [1, 2, 3, 4].map((byte) => keyOn(curve, byte)),
  );
  const fixed = (cek, iv) =>
    withRandomness({ ephemeralKey, cek: filled(cek, 5), iv: filled(iv, 6), wrapIv: filled(24, 7) });
  return { alice, bob, carol, cbc: fixed(64, 16), gcm: fixed(32, 12) };
}

const all = [];
for (const curve of ['X25519', 'P-256']) {
  const { alice, bob, carol, cbc, gcm } = await parties(curve);
  const both = [carol, bob];
  for (const [name, from, profile, messages] of [
    [
      'an anonymous JWE',
      undefined,
      undefined,
      [
        { to: bob, alg: 'ECDH-ES', apu: utf8('u'), apv: utf8('v') },
        { to: bob, aad: utf8('aad'), header: { crit: ['exp'], exp: 1 } },
        { to: both, alg: 'ECDH-ES+XC20PKW' },
      ],
    ],
    ['an authenticated JWE', alice, undefined, [{ to: bob }, { to: both, aad: utf8('aad') }]],
    ['a DIDComm envelope', alice, 'didcomm', [{ to: both }]],
    ["Aries' anoncrypt", undefined, 'aries', [{ to: bob }, { to: both }]],
    ["Aries' authcrypt", alice, 'aries', [{ to: both }]],
  ]) {
    const { encrypt } = from ? cbc : gcm;
    const texts = await Promise.all(
      messages.map((options) => encrypt(MESSAGE, { ...options, from, profile })),
    );
    const objects = texts.filter((text) => text[0] === '{').map((text) => JSON.parse(text));
    all.push(...texts);
    fuzz(`${name} on ${curve}`, {
      samples: [...texts, utf8(texts[0]), ...objects],
      read: (jwe) => decrypt(jwe, { keys: bob, from, profile, crit: ['exp'] }).then(authenticated),
      accepted: unchanged,
    });
  }
}

const others = shipped('jwe').filter(({ suite }) => /rsa|oct/.test(suite));
for (const { suite, cases } of others) {
  const opening = cases.filter((c) => !c.reject && c.key);
  fuzz(`the JWEs of ${suite}`, {
    samples: opening.map(({ jwe }) => jwe),
    read: (jwe) => decrypt(jwe, { keys: opening.map(({ key }) => key) }).then(authenticated),
    accepted: unchanged,
  });
}

fuzz('what inspect reads', {
  samples: all,
  read: inspect,
  accepted({ protectedHeader, recipients, ciphertextLength }, { input }) {
    const text = input.trim();
    const [head, , , ciphertext] = text.split('.');
    const json = text[0] === '{' ? JSON.parse(text) : { protected: head, ciphertext };
    const stated = json.protected ? JSON.parse(Buffer.from(json.protected, 'base64url')) : {};
    const headers = (json.recipients ?? [json]).map(({ header }) => ({ ...stated, ...header }));
    expect(JSON.stringify(protectedHeader)).toBe(JSON.stringify(stated));
    expect(JSON.stringify(recipients)).toBe(JSON.stringify(headers));
    expect(ciphertextLength).toBe(unb64(json.ciphertext).length);
  },
  runs: 1000,
});

// Behind the tag: the sender holds the key, and writes whatever it likes.

const cek = filled(16, 9);
const direct = { kty: 'oct', k: b64(cek) };

function sealed(header, plaintext, encryptedKey = '') {
  const iv = filled(12, 6);
  const cipher = createCipheriv('aes-128-gcm', cek, iv).setAAD(utf8(b64(header)));
  const ciphertext = Buffer.concat([cipher.update(plaintext), cipher.final()]);
  return [b64(header), encryptedKey, b64(iv), b64(ciphertext), b64(cipher.getAuthTag())].join('.');
}

const passphrase = utf8('correct horse');
const rsaJwk = createPrivateKey({
  key: bytes(shipped('blind-rsa/circl.json')[0].cases[0].secretKey),
  ...{ format: 'der', type: 'pkcs8' },
}).export({ format: 'jwk' });
const recipient = secretJwk(await keyOn('P-256', 2));

/** The header and the encrypted key of `cek`, as jose writes them. */
async function managed(alg, key, parameters = {}) {
  const jwe = await new jose.CompactEncrypt(MESSAGE)
    .setProtectedHeader({ alg, enc: 'A128GCM', kid: 'k', crit: ['exp'], exp: 1 })
    .setKeyManagementParameters(parameters)
    .setContentEncryptionKey(cek)
    .encrypt(key, { crit: { exp: true } });
  const [header, encryptedKey] = jwe.split('.');
  return { header: unb64(header), encryptedKey };
}

const epk = await jose.importJWK(secretJwk(await keyOn('P-256', 4)), 'ECDH-ES', {
  extractable: true,
});
const { d: _, ...recipientPublic } = recipient;

for (const [alg, ours, theirs, sending, parameters] of [
  ['A128KW', direct, cek, cek],
  ['A128GCMKW', direct, cek, cek, { iv: filled(12, 8) }],
  ['PBES2-HS256+A128KW', { passphrase }, passphrase, passphrase, { p2c: 2, p2s: filled(8, 8) }],
  ['ECDH-ES+A128KW', recipient, { ...recipient }, recipientPublic, { epk, apu: utf8('u') }],
]) {
  const { header, encryptedKey } = await managed(alg, sending, parameters);
  fuzz(`a header of ${alg} whose tag holds`, {
    samples: [header],
    read: (header) =>
      decrypt(sealed(header, MESSAGE, encryptedKey), {
        ...{ keys: ours, crit: ['exp'], limits: { pbes2Count: 1000 } },
      }),
    async accepted({ plaintext, protectedHeader }, { input }) {
      const peer = await jose.compactDecrypt(sealed(input, MESSAGE, encryptedKey), theirs, {
        ...{ crit: { exp: true }, keyManagementAlgorithms: [alg] },
      });
      expect(plaintext).toEqual(new Uint8Array(peer.plaintext));
      expect(JSON.stringify(protectedHeader)).toBe(JSON.stringify(peer.protectedHeader));
    },
  });
}

const zipped = utf8('{"alg":"dir","enc":"A128GCM","zip":"DEF"}');

fuzz('a compressed plaintext whose tag holds', {
  samples: [0, 9].map((level) => new Uint8Array(deflateRawSync('abcabd '.repeat(30), { level }))),
  read: (compressed) => decrypt(sealed(zipped, compressed), { keys: direct }),
  accepted: ({ plaintext }, { input }) =>
    expect(plaintext).toEqual(new Uint8Array(inflateRawSync(input))),
});

const { alice, bob, cbc } = await parties('X25519');
const wrapped = await decodeWrappedKey(frozen('wrapped-key.json'));

fuzz('the JSON of a wrapped key', {
  samples: [frozen('wrapped-key.json'), encodeWrappedKey(wrapped, { profile: 'aries' })],
  read: async (text) => unwrapKey(await decodeWrappedKey(text), { key: frozen('recipient.jwk') }),
  accepted: unchanged,
  runs: 500,
});

const tag = filled(32, 8);
const wraps = await Promise.all(
  ['ECDH-1PU+A128KW', 'ECDH-1PU+XC20PKW'].map((alg) =>
    cbc.wrapKey(cek, { to: bob, from: alice, alg, apu: utf8('u'), tag }),
  ),
);

fuzz('a wrapped key', {
  samples: wraps,
  read: (wrapped) => unwrapKey(wrapped, { key: bob, from: alice, tag }),
  accepted: unchanged,
});

fuzz('a wrapped key to encode', {
  samples: wraps,
  read: (wrapped) => encodeWrappedKey(wrapped),
  accepted: (text, { input }) =>
    expect(bytes(JSON.parse(text).encryptedKey)).toEqual(input.encryptedKey),
});

const rsaPublic = { kty: 'RSA', n: rsaJwk.n, e: rsaJwk.e };
const marked = { kid: 'k', use: 'enc', key_ops: ['wrapKey'] };

fuzz("a recipient's published keys", {
  samples: [
    {
      keys: [
        { ...rsaPublic, ...marked },
        { ...recipientPublic, ...marked },
      ],
    },
    JSON.stringify({ ...direct, ...marked, alg: 'A128KW' }),
    createPrivateKey({ key: rsaJwk, format: 'jwk' }).export({ format: 'pem', type: 'pkcs8' }),
    toDidKey(await keyOn('Ed25519', 1)),
  ],
  read: (to) => encrypt(MESSAGE, { to }),
  // A changed key may be another's. The symmetric one must open the message unless its `k` changed.
  async accepted(jwe, { input }) {
    const keys = [rsaJwk, recipient, direct];
    const opened = await decrypt(jwe, { keys }).catch((error) => error);
    if (opened.plaintext) return expect(opened.plaintext).toEqual(MESSAGE);
    expect(opened.name).toBe('PtkError');
    const text = typeof input === 'string' ? input : JSON.stringify(input);
    expect(text).not.toContain(`"k":"${direct.k}"`);
  },
});
