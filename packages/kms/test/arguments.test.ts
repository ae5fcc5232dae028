// A call works on its arguments as they were when it was made.
import { envelopeAead, getTemplate, Keyset, Kms } from '@ptk/kms';
import { describe, expect, test } from 'vitest';
import { ptkError } from '#support/vectors';
import { snapshot } from '../dist/snapshot.js';
import { AD, CLEAR, fromJson, MESSAGE, toJson } from './helpers.js';

function wipe(value) {
  if (value instanceof Uint8Array) value.fill(0);
  else if (value instanceof Map) value.forEach(wipe);
  else if (typeof value === 'object') {
    for (const name of Object.keys(value)) {
      wipe(value[name]);
      delete value[name];
    }
  }
}

/** Calls with copies of `args`, and empties those at once. */
function wiping(call, ...args) {
  const copies = structuredClone(args);
  const result = call(...copies);
  wipe(copies);
  return result;
}

const reread = async (keyset) => fromJson(await toJson(keyset));

/** The first call loads the key, and a later one may take a shorter way. */
async function eachRound(template, check) {
  const plain = await Keyset.generate(template);
  const keyset = await reread(plain);
  for (let round = 0; round < 3; round++) await check(keyset, plain);
}

const hybrid = (keys) => ({ ...keys.hybridEncrypter(), ...keys.hybridDecrypter() });

test.each([
  ['AES256_GCM', (keys) => keys.aead()],
  ['AES128_CTR_HMAC_SHA256_RAW', (keys) => keys.aead()],
  ['XCHACHA20_POLY1305', (keys) => keys.detachedAead()],
  ['AES128_GCM', (keys) => envelopeAead(keys.aead())],
  ['AES256_SIV', (keys) => keys.deterministicAead()],
  ['DHKEM_X25519_HKDF_SHA256_HKDF_SHA256_AES_256_GCM', hybrid],
  ['ECIES_P256_HKDF_HMAC_SHA256_AES128_GCM', hybrid],
])('encryption under %s', async (template, cipher) => {
  await eachRound(template, async (keyset, plain) => {
    const sealed = await wiping(cipher(keyset).encrypt, MESSAGE, AD);
    expect(await cipher(plain).decrypt(sealed, AD)).toEqual(MESSAGE);
  });
  await eachRound(template, async (keyset, plain) => {
    const sealed = await cipher(plain).encrypt(MESSAGE, AD);
    expect(await wiping(cipher(keyset).decrypt, sealed, AD)).toEqual(MESSAGE);
  });
});

test("a key type of the caller's own may wait before it reads", async () => {
  const late = async (data) => (await data).toReversed();
  const type = {
    typeUrl: 'type.example.org/Late',
    purpose: 'aead',
    templates: { LATE: { value: new Uint8Array(), prefix: 'RAW' } },
    generate: () => Uint8Array.of(1),
    load: () => ({ encrypt: late, decrypt: late }),
  };
  const { encrypt, decrypt } = (await Keyset.generate('LATE', { types: [type] })).aead();
  for (let round = 0; round < 3; round++) {
    expect(await wiping(decrypt, await wiping(encrypt, MESSAGE))).toEqual(MESSAGE);
  }
});

test('a key type that answers at once gets the data without a copy', async () => {
  const seen = [];
  const keep = (data) => seen[seen.push(data) - 1];
  const type = {
    typeUrl: 'type.example.org/Prompt',
    purpose: 'aead',
    templates: { PROMPT: { value: new Uint8Array(), prefix: 'RAW' } },
    generate: () => Uint8Array.of(1),
    load: () => ({ encrypt: keep, decrypt: keep }),
  };
  const { encrypt, decrypt } = (await Keyset.generate('PROMPT', { types: [type] })).aead();
  for (const call of [encrypt, decrypt, encrypt, decrypt]) await call(MESSAGE);
  expect(seen.map(({ buffer }) => buffer === MESSAGE.buffer)).toEqual([false, false, true, true]);
});

test.each([
  ['HMAC_SHA256_256BITTAG', (keys) => [keys.mac().compute, keys.mac().verify]],
  ['ED25519', (keys) => [keys.signer().sign, keys.verifier().verify]],
])('%s, whose verify returns what it checked', (template, calls) =>
  eachRound(template, async (keyset, plain) => {
    const [make, verify] = calls(keyset);
    const output = await wiping(make, MESSAGE);
    expect(output).toEqual(await calls(plain)[0](MESSAGE));
    expect(await wiping(verify, output, MESSAGE)).toEqual(MESSAGE);
  }),
);

test.each([
  ['HKDF_SHA256', (keys) => keys.prf().compute, [MESSAGE, 16]],
  ['ECVRF_ED25519_ELL2', (keys) => keys.vrf().prove, [MESSAGE]],
  ['POPRF_P256_SHA256', (keys) => keys.oprf().evaluate, [MESSAGE, { info: AD }]],
  ['BBS_BLS12_381_SHA_256', (keys) => keys.bbs().sign, [{ messages: [MESSAGE], header: AD }]],
  ['BBS_BLS12_381_SHA_256', (keys) => keys.bbs().blind.sign, [{ messages: [MESSAGE] }]],
  ['ED25519', (keys) => keys.jwt().sign, [{ roles: ['admin'] }, { typ: 'at+jwt' }]],
])('the output of %s', (template, call, args) =>
  eachRound(template, async (keyset, plain) => {
    expect(await wiping(call(keyset), ...args)).toEqual(await call(plain)(...args));
  }),
);

test('key wrapping and JWEs', async () => {
  const ecdh = (await Keyset.generate('ECDH_X25519')).ecdh();
  const cek = new Uint8Array(32).fill(1);
  expect(await wiping(ecdh.unwrapKey, await wiping(ecdh.wrapKey, cek))).toEqual(cek);
  const jwe = await wiping(ecdh.encryptJwe, MESSAGE, { aad: AD });
  expect((await wiping(ecdh.decryptJwe, JSON.parse(jwe), { aad: AD })).plaintext).toEqual(MESSAGE);
});

test("a JWT's demands", async () => {
  const { sign, verify } = (await Keyset.generate('ED25519')).jwt();
  await expect(wiping(verify, await sign({ iss: 'them' }), { issuer: 'us' })).rejects.toEqual(
    ptkError('VERIFICATION_FAILED', /iss/),
  );
});

test.each(['AES256_GCM', 'ED25519', 'VOPRF_P256_SHA256'])('an imported %s key', async (name) => {
  const secret = new Uint8Array(32).fill(7);
  const dataOf = async (keyset) => (await toJson(await keyset)).key[0].keyData;
  expect(await dataOf(wiping(Keyset.fromKey, secret, getTemplate(name)))).toEqual(
    await dataOf(Keyset.fromKey(secret, name)),
  );
});

describe('by id', async () => {
  const kms = await Kms.open({ store: 'memory:', ...CLEAR });
  await wiping(kms.create.bind(kms), getTemplate('AES256_GCM'), { id: 'a' });

  test('operations and changes', async () => {
    const sealed = await wiping(kms.encrypt, 'a', MESSAGE, AD);
    const { keys } = await wiping(kms.rotate, 'a', getTemplate('AES128_GCM_RAW'));
    expect(keys.at(-1).prefix).toBe('RAW');
    expect(await wiping(kms.decrypt, 'a', sealed, AD)).toEqual(MESSAGE);
  });

  test('an export is under the passphrase that was given', async () => {
    const protection = { passphrase: MESSAGE, associatedData: AD };
    const file = await wiping(kms.export.bind(kms), 'a', protection);
    expect((await Keyset.read(file, protection)).keys).toEqual((await kms.get('a')).keys);
  });
});

test('a snapshot takes maps, cycles, depth and a member named __proto__', () => {
  const map = new Map([[0, MESSAGE]]);
  expect(snapshot(map)).toEqual(map);
  expect(snapshot(map).get(0)).not.toBe(MESSAGE);

  const root = JSON.parse('{ "__proto__": { "a": 1 } }');
  let last = root;
  for (let i = 0; i < 50_000; i++) last = last.next = {};
  root.self = root;
  const copy = snapshot(root);
  expect([copy === root, copy.self === copy, copy.a]).toEqual([false, true, undefined]);
  expect(Object.keys(copy)).toEqual(['__proto__', 'next', 'self']);
});
