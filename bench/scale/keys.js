// A key file is at most 64 KiB, so most cases read theirs many times.
import { PtkError } from '@ptk/core';
import { generateKey, importKey, importKeySet, toDidKey } from '@ptk/keys';
import { getBlindRsa } from '@ptk/keys/blind-rsa';

const SIZE = 6000;
const TOO_LARGE = 10_000_000;

/** For input that is within the limits, and in the end no key. */
const refusing = (read) => async (input) => {
  try {
    await read(input);
  } catch (error) {
    if (!(error instanceof PtkError) || error.code === 'ERR_PTK_LIMIT') throw error;
  }
};

function file(make, read = importKey) {
  const once = refusing(read);
  return {
    size: SIZE,
    make,
    over: () => make(TOO_LARGE),
    async read(input) {
      for (let i = 0; i < 20; i++) await once(input);
    },
  };
}

/** A sequence of integers that are all 0. */
const members = (size) =>
  Buffer.concat([Buffer.of(0x30, 0x82, size >> 8, size), Buffer.alloc(size, Buffer.of(2, 1, 0))]);

export const cases = {
  'Key in PEM with white space, 6 kB': async () => {
    const pem = (await generateKey('Ed25519')).exportPem();
    return file((size) => pem.replace('\n', ' \n'.repeat(size / 2)));
  },
  'Key after many PEM blocks, 6 kB': async () => {
    const pem = (await generateKey('Ed25519')).exportPem();
    return file((size) => '-----BEGIN A----------END A-----'.repeat(size / 32) + pem);
  },
  'Key in DER of many members, 6 kB': async () => file(members),
  'RSA key in DER of many members, 6 kB': async () => file(members, getBlindRsa().importKey),
  'Key in spaced hex, 6 kB': async () => file((size) => '0x0a '.repeat(size / 5)),
  'JWK of nested lists, 6 kB': async () =>
    file((size) => `{"a":[${`${'['.repeat(30)}${']'.repeat(30)},`.repeat(size / 61)}0]}`),
  'JWK set, 100 keys': async () => {
    const jwk = (await generateKey('P-256')).exportJwk();
    const make = (size) => ({ keys: Array(size).fill(jwk) });
    return { size: 100, make, read: importKeySet, over: () => make(100_000) };
  },
  'did:key, 100 characters': async () => {
    const did = toDidKey(await generateKey('X25519'));
    return { ...file((size) => did.padEnd(size, '2')), size: 100 };
  },
};
