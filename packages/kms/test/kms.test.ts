import { readFileSync } from 'node:fs';
import { verifyCredential } from '@ptk/bbs/credential';
import { Keyset, Kms } from '@ptk/kms';
import { openStore } from '@ptk/store';
import { loadVrf } from '@ptk/vrf';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { freshPostgres, hasPostgres } from '#support/postgres';
import { hex, ptkError, utf8 } from '#support/vectors';
import { AD, CLEAR, flipped, fromJson, MESSAGE, tempPath, toJson } from './helpers.js';

const newKek = async () => (await Keyset.generate('AES256_GCM')).aead();
const kek = await newKek();
const put = (store, key, value) => store.transaction((transaction) => transaction.put(key, value));

describe('the facade', async () => {
  const kms = await Kms.open({ store: 'memory:', kek });
  const create = async (template) => (await kms.create(template)).id;

  test('encrypts, tags and signs by id, across a rotation', async () => {
    const ids = await Promise.all(['AES256_GCM', 'AES_CMAC', 'ECDSA_SECP256K1_DER'].map(create));
    const [aead, mac, signer] = ids;
    const ciphertext = await kms.encrypt(aead, MESSAGE, AD);
    const [tag, signature] = [await kms.computeMac(mac, MESSAGE), await kms.sign(signer, MESSAGE)];
    for (const id of ids) expect((await kms.rotate(id)).keys).toHaveLength(2);
    expect(await kms.decrypt(aead, ciphertext, AD)).toEqual(MESSAGE);
    expect(await kms.verifyMac(mac, tag, MESSAGE)).toEqual(MESSAGE);
    expect(await kms.verify(signer, signature, MESSAGE)).toEqual(MESSAGE);
    await expect(kms.verify(signer, signature, AD)).rejects.toEqual(
      ptkError('VERIFICATION_FAILED'),
    );
    await expect(kms.sign(aead, MESSAGE)).rejects.toEqual(ptkError('INVALID_KEY', /one purpose/));
    await expect(kms.sign('absent', MESSAGE)).rejects.toEqual(ptkError('INVALID_KEY', /no key/));
    expect(await kms.get(aead)).not.toHaveProperty('write');
  });

  test('wraps keys and JWEs, with and without a sender', async () => {
    const [alice, bob] = [await create('ECDH_X25519'), await create('ECDH_X25519')];
    const [from, to] = (await kms.jwks([alice, bob])).keys;
    const [cek, tag] = [new Uint8Array(32).fill(1), new Uint8Array(16)];
    const anonymous = await kms.wrapKey(bob, cek);
    const authenticated = await kms.wrapKey(alice, cek, { to, tag });
    const jwe = await kms.encryptJwe(alice, MESSAGE, { to });
    await kms.rotate(bob);
    expect(await kms.unwrapKey(bob, anonymous)).toEqual(cek);
    expect(await kms.unwrapKey(bob, authenticated, { from, tag })).toEqual(cek);
    const { plaintext, sender } = await kms.decryptJwe(bob, jwe, { from });
    expect([plaintext, sender.thumbprint()]).toEqual([MESSAGE, from.kid]);
    await expect(kms.unwrapKey(bob, authenticated, { from: to, tag })).rejects.toEqual(
      ptkError('DECRYPTION_FAILED'),
    );
    await expect(kms.wrapKey(alice, cek, { to: undefined })).rejects.toEqual(
      ptkError('INVALID_INPUT'),
    );
  });

  test.each(['BBS_BLS12_381_SHA_256', 'BBS_PLUS'])(
    '%s: a holder proves under the public keyset',
    async (template) => {
      const issuer = await create(template);
      const [messages, nonce] = [[MESSAGE, AD], utf8('nonce')];
      const signature = await kms.signMulti(issuer, { messages });
      await kms.rotate(issuer);
      const { id } = await kms.import(await kms.public(issuer));
      await kms.verifyMulti(id, { messages, signature });
      const proof = await kms.deriveProof(id, { messages, signature, nonce, reveal: [1] });
      const showing = (message) =>
        kms.verifyProof(id, { proof, nonce, revealed: new Map([[1, message]]) });
      await showing(AD);
      await expect(showing(MESSAGE)).rejects.toEqual(ptkError('VERIFICATION_FAILED'));
      await expect(kms.signMulti(id, { messages })).rejects.toEqual(
        ptkError('INVALID_KEY', /public/),
      );
    },
  );

  test('issues blind, and signs credentials', async () => {
    const id = await create('BBS_BLS12_381_SHAKE_256');
    const [messages, committedMessages, nonce] = [[MESSAGE], [AD], utf8('nonce')];
    const made = await kms.blind.commit(id, { committedMessages });
    const signature = await kms.blind.sign(id, { messages, commitment: made.commitment });
    const held = { messages, signature, committedMessages, proverBlind: made.exportProverBlind() };
    await kms.blind.verify(id, held);
    const proof = await kms.blind.deriveProof(id, { ...held, nonce, reveal: [0] });
    const shown = { proof, nonce, issuerCount: 1, revealed: new Map([[0, MESSAGE]]) };
    await kms.blind.verifyProof(id, shown);
    await expect(kms.blind.verifyProof(id, { ...shown, nonce: AD })).rejects.toEqual(
      ptkError('VERIFICATION_FAILED'),
    );

    const signed = await kms.signCredential(id, { fields: { age: 36 } });
    const publicKey = Buffer.from((await kms.jwks(id)).keys[0].x, 'base64url');
    expect(
      (await verifyCredential(signed, { publicKey, suite: 'bls12-381-shake-256' })).fields,
    ).toEqual({ age: 36 });
  });

  test('proves as @ptk/vrf does, and says under which key', async () => {
    const vrf = await loadVrf('p256-sswu');
    const key = vrf.generateKey();
    const { id, primaryKeyId } = await kms.import(
      await Keyset.fromKey(key.exportSecret(), 'ECVRF_P256_SSWU'),
    );
    const { proof, ...proven } = await kms.vrfProve(id, MESSAGE);
    expect({ proof, output: proven.output }).toEqual(vrf.prove(key, MESSAGE));
    const { primaryKeyId: keyId } = await kms.rotate(id);
    expect(await kms.vrfVerify(id, MESSAGE, proof)).toEqual({ ...proven, keyId: primaryKeyId });
    await expect(kms.vrfVerify(id, MESSAGE, proof, { keyId })).rejects.toEqual(
      ptkError('VERIFICATION_FAILED'),
    );
    expect((await kms.jwks()).keys.map(({ alg }) => alg).join()).not.toMatch(/ECVRF/);
  });
});

describe.for([
  { kind: 'memory', fresh: () => 'memory:', skip: false },
  { kind: 'SQLite', fresh: () => tempPath('kms.sqlite'), skip: false },
  { kind: 'PostgreSQL', fresh: freshPostgres, skip: !hasPostgres },
])('in $kind', ({ fresh, skip }) => {
  async function start() {
    const store = await openStore(await fresh());
    onTestFinished(() => store.close());
    const [kms, other] = await Promise.all([Kms.open({ store, kek }), Kms.open({ store, kek })]);
    for (const id of ['a', 'b']) await kms.create('AES256_GCM', { id });
    return { store, kms, other, ciphertext: await other.encrypt('a', MESSAGE) };
  }

  test("another instance's changes hold at once, and none is lost", { skip }, async () => {
    const { kms, other, ciphertext } = await start();
    const { primaryKeyId } = await kms.get('a');
    await Promise.all([kms, other, kms, other].map((each) => each.rotate('a')));
    expect((await other.get('a')).keys).toHaveLength(5);
    await kms.disable('a', primaryKeyId);
    await expect(other.decrypt('a', ciphertext)).rejects.toEqual(ptkError('DECRYPTION_FAILED'));
    await expect(other.create('ED25519', { id: 'a' })).rejects.toEqual(
      ptkError('INVALID_INPUT', /already/),
    );
    expect((await kms.list()).map(({ id }) => id)).toEqual(['a', 'b']);
  });

  test('a swapped or changed record is noticed', { skip }, async () => {
    const { store, kms } = await start();
    const [a, b] = (await store.list({ prefix: 'kms/keysets/' })).map(({ value }) => value);
    await kms.get('a');
    for (const record of [b, flipped(a), flipped(a, 40), a.slice(0, -1), new Uint8Array()]) {
      await put(store, 'kms/keysets/a', record);
      await expect(kms.encrypt('a', MESSAGE)).rejects.toEqual(
        ptkError('DECRYPTION_FAILED', /"a" was changed/),
      );
    }
    await put(store, 'kms/keysets/a', a.with(0, 2));
    await expect(kms.get('a')).rejects.toEqual(ptkError('UNSUPPORTED', /version 2/));
  });

  test('a wrong protection opens nothing and changes nothing', { skip }, async () => {
    const { store } = await start();
    const before = await store.list();
    await expect(Kms.open({ store, kek: await newKek() })).rejects.toEqual(
      ptkError('DECRYPTION_FAILED'),
    );
    for (const options of [CLEAR, { passphrase: 'x' }, {}]) {
      await expect(Kms.open({ store, ...options })).rejects.toEqual(
        ptkError('INVALID_INPUT', /kek/),
      );
    }
    expect(await store.list()).toEqual(before);
  });

  test('after a change of protection, the old one neither reads nor writes', { skip }, async () => {
    const { store, kms, other, ciphertext } = await start();
    const oldMaster = await store.get('kms/master');
    await kms.changeProtection({ passphrase: 'new' });
    await kms.rotate('a');
    for (const call of [() => other.get('a'), () => other.create('ED25519')]) {
      await expect(call()).rejects.toEqual(ptkError('INVALID_KEY', /open it again/));
    }
    const reopened = await Kms.open({ store, passphrase: 'new' });
    expect(await reopened.decrypt('a', ciphertext)).toEqual(MESSAGE);
    await put(store, 'kms/master', oldMaster);
    await expect((await Kms.open({ store, kek })).get('a')).rejects.toEqual(
      ptkError('DECRYPTION_FAILED'),
    );
  });

  test('keys whose master key is gone are not put under a new one', { skip }, async () => {
    const { store } = await start();
    await store.transaction((transaction) => transaction.delete('kms/master'));
    await expect(Kms.open({ store, kek })).rejects.toEqual(ptkError('INVALID_KEY', /backup/));
  });
});

test("the default JWK set has only the store's own keys", async () => {
  const kms = await Kms.open({ store: 'memory:', kek });
  const { id } = await kms.create('ED25519');
  const partner = await kms.import((await Keyset.generate('ED25519')).public());
  expect(await kms.jwks()).toEqual(await kms.jwks(id));
  expect((await kms.jwks([id, partner.id])).keys).toHaveLength(2);
});

test('a keyset that the store could not read or use is not imported', async () => {
  const types = [{ typeUrl: 'type.example.org/Own', purpose: 'mac', load: () => ({}) }];
  const kms = await Kms.open({ store: 'memory:', kek, types });
  const json = await toJson(await Keyset.generate('ED25519'));
  const [mac] = (await toJson(await Keyset.generate('AES_CMAC'))).key;
  const mismarked = { typeUrl: types[0].typeUrl, keyMaterialType: 'REMOTE' };
  for (const [keyData, message] of [
    [{}, /no key data/],
    [mismarked, /kind of material/],
    [mac.keyData, /one purpose/],
  ]) {
    const keyset = fromJson({ ...json, key: [...json.key, { ...mac, keyData }] });
    await expect(keyset.then((keys) => kms.import(keys))).rejects.toEqual(
      ptkError('INVALID_KEY', message),
    );
  }
  expect(await kms.list()).toEqual([]);
});

test('a store is not locked under one of its own keys', async () => {
  const kms = await Kms.open({ store: 'memory:', kek });
  const { id } = await kms.create('AES256_GCM');
  await expect(kms.changeProtection({ kek: (await kms.get(id)).aead() })).rejects.toEqual(
    ptkError('INVALID_INPUT', /lock in/),
  );
});

test('a key that does not load is not enabled', async () => {
  const json = await toJson(await (await Keyset.generate('AES256_GCM')).add());
  const { keyId } = Object.assign(json.key[1], { status: 'DISABLED' });
  json.key[1].keyData.value = '';
  const kms = await Kms.open({ store: 'memory:', kek });
  const { id } = await kms.import(await fromJson(json));
  await expect(kms.enable(id, keyId)).rejects.toEqual(ptkError('UNSUPPORTED', /key size/));
});

test('after a change of protection, no instance takes a record under the old master key', async () => {
  const [store, backup] = [await openStore('memory:'), await openStore('memory:')];
  const [kms, other] = [await Kms.open({ store, kek }), await Kms.open({ store, kek })];
  await put(backup, 'kms/master', await store.get('kms/master'));
  await (await Kms.open({ store: backup, kek })).create('ED25519', { id: 'planted' });
  await kms.changeProtection({ kek: await newKek() });
  await put(store, 'kms/keysets/planted', await backup.get('kms/keysets/planted'));
  await expect(kms.get('planted')).rejects.toEqual(ptkError('DECRYPTION_FAILED'));
  await expect(other.get('planted')).rejects.toEqual(ptkError('INVALID_KEY', /open it again/));
});

test('reads and rotations that interleave with changes of protection lose nothing', () =>
  fc.assert(
    fc.asyncProperty(fc.scheduler(), async (scheduler) => {
      const store = await openStore('memory:');
      let delay = (promise) => promise;
      const late = {
        get: (key) => delay(store.get(key)),
        list: (options) => delay(store.list(options)),
        transaction: (work) => delay(store.transaction(work)),
      };
      const kms = await Kms.open({ store: late, kek });
      await kms.create('AES256_GCM', { id: 'a' });
      delay = (promise) => scheduler.schedule(promise);
      const calls = [
        () => kms.changeProtection({ kek }),
        () => kms.get('a'),
        () => kms.rotate('a'),
        () => kms.list(),
      ];
      const started = [...calls, ...calls].map((call) => delay(Promise.resolve()).then(call));
      await scheduler.waitFor(Promise.all(started));
      expect((await (await Kms.open({ store, kek })).get('a')).keys).toHaveLength(3);
    }),
  ));

test('no secret is in the file', async () => {
  const [store, secret] = [tempPath('kms.sqlite'), new Uint8Array(32).fill(0xab)];
  const kms = await Kms.open({ store, kek });
  await kms.import(await Keyset.fromKey(secret, 'AES256_GCM'), { id: 'visible' });
  await kms.close();
  expect(hex(readFileSync(store))).toContain(hex(utf8('visible')));
  expect(hex(readFileSync(store))).not.toContain('abababab');
});
