import { createCipheriv, randomBytes } from 'node:crypto';
import { deflateRawSync } from 'node:zlib';
import { decodeWrappedKey, decrypt, encodeWrappedKey, encrypt, inspect, wrapKey } from '@ptk/jwe';
import { generateKey } from '@ptk/keys';

const b64 = (data) => Buffer.from(data).toString('base64url');
const cek = randomBytes(16);
const oct = { kty: 'oct', k: b64(cek) };
const limits = { headerSize: 2 ** 21 };

/** A flattened JWE with `members` of about `size` characters. The limit is raised, to get a time. */
const json = (members) => async () => ({
  size: 100_000,
  make: (size) => `{${members(size)},"ciphertext":""}`,
  read: (jwe) => inspect(jwe, { limits }),
  over: () => `{${members(10_000_000)},"ciphertext":""}`,
});

const content = (format) => async () => ({
  size: 2e6,
  make: (size) => encrypt(new Uint8Array(size), { to: oct, format }),
  read: (jwe) => decrypt(jwe, { keys: oct }),
});

function zipped(size) {
  const [header, iv] = [b64('{"alg":"dir","enc":"A128GCM","zip":"DEF"}'), randomBytes(12)];
  const cipher = createCipheriv('aes-128-gcm', cek, iv).setAAD(Buffer.from(header));
  const data = Buffer.concat([cipher.update(deflateRawSync(Buffer.alloc(size))), cipher.final()]);
  return [header, '', b64(iv), b64(data), b64(cipher.getAuthTag())].join('.');
}

const recipients = (profile) => async () => {
  const [other, last] = [await generateKey('X25519'), await generateKey('X25519')];
  const make = (size) =>
    encrypt(cek, {
      to: [...Array(size - 1).fill(other), { key: last, kid: 'unknown' }],
      ...{ profile, limits: { recipients: size } },
    });
  const read = (jwe) => decrypt(jwe, { keys: last, profile });
  return { size: 10, make, read, over: () => make(101) };
};

export const cases = {
  'Compact JWE, 2 MB': content('compact'),
  'General JWE, 2 MB': content('general'),
  'JWE with an escaped ciphertext, 1 MB': async () => ({
    size: 1e6,
    make: (size) => `{"ciphertext":"${'\\u0041'.repeat(4 * Math.floor(size / 24))}"}`,
    read: inspect,
  }),
  'JWE of many members, 100 kB': json((size) =>
    Array.from({ length: size / 12 }, (_, i) => `"${i.toString(36).padStart(7, '0')}":0`).join(),
  ),
  'JWE of nested lists, 100 kB': json(
    (size) => `"x":[${`${'['.repeat(30)}${']'.repeat(30)},`.repeat(size / 61)}0]`,
  ),
  'JWE of white space, 100 kB': json((size) => `"x":0${' '.repeat(size)}`),
  'JWE of digits, 100 kB': json((size) => `"x":${'7'.repeat(size)}`),
  'JWE of escaped quotes, 100 kB': json((size) => `"x":"${'\\\\\\"'.repeat(size / 4)}"`),
  'JWE, 10 recipients': recipients(undefined),
  'JWE of Aries with an epk each, 10 recipients': recipients('aries'),
  'Compressed JWE, 1 MB': async () => ({
    size: 1e6,
    make: zipped,
    read: (jwe) => decrypt(jwe, { keys: oct, limits: { inflatedSize: 1e7 } }),
    over: () => zipped(2e8),
  }),
  "Recipient's JWK set, 100 keys to pass over": async () => {
    const signing = (await generateKey('Ed25519')).exportJwk();
    const make = (size) => JSON.stringify({ keys: [...Array(size).fill(signing), oct] });
    return { size: 100, make, read: (to) => encrypt(cek, { to }), over: () => make(100_000) };
  },
  'Wrapped key in spaced hex, 12 kB': async () => {
    const text = encodeWrappedKey(await wrapKey(cek, { to: await generateKey('X25519') }));
    const make = (size) => Buffer.from(text.replace('"apu":"', `$&${'0a '.repeat(size / 3)}`));
    return { size: 12_000, make, read: decodeWrappedKey, over: () => make(1e8) };
  },
};
