import { createDecipheriv, scryptSync } from 'node:crypto';
import { copyFileSync, readFileSync } from 'node:fs';
import { envelopeAead, Keyset, Kms, listTemplates } from '@ptk/kms';
import { describe, expect, test } from 'vitest';
import { SAVED_AS } from '#support/text';
import { bytes, hex, ptkError, root, shipped, utf8 } from '#support/vectors';
import { scrypt as nobleScrypt } from '../dist/scrypt-noble.js';
import { AD, CLEAR, flipped, fromJson, MESSAGE, tempPath, toJson, USES } from './helpers.js';

const RECORDED = shipped('tink')
  .flatMap(({ cases }) => cases)
  .filter(({ keyset, binary }) => keyset && binary);
const keyset = await Keyset.generate('AES256_GCM');
const json = await toJson(keyset);
const binary = await keyset.write({ format: 'binary', ...CLEAR });

test("binary keysets give Tink's JSON", async () => {
  expect(RECORDED.length).toBeGreaterThan(100);
  for (const { keyset, binary } of RECORDED) {
    expect(await toJson(await Keyset.read(bytes(binary), CLEAR))).toEqual(JSON.parse(keyset));
  }
});

test.each(Object.entries(SAVED_AS))('reads JSON saved as %s', async (_, save) => {
  expect(await toJson(await Keyset.read(save(await keyset.write(CLEAR)), CLEAR))).toEqual(json);
});

test("reads the other spellings of proto3's JSON, and Java's negative ids", async () => {
  const { typeUrl, value } = json.key[0].keyData;
  const key_data = { type_url: typeUrl, value, key_material_type: 1 };
  const key = [{ key_data, status: 1, key_id: '-1', output_prefix_type: 'TINK' }];
  expect((await fromJson({ primary_key_id: -1, key })).primaryKeyId).toBe(2 ** 32 - 1);
});

test('refuses keysets that contradict themselves', async () => {
  const [key] = json.key;
  const marked = { ...key.keyData, keyMaterialType: 'ASYMMETRIC_PUBLIC' };
  for (const [change, message] of [
    [{ key: [] }, /no primary/],
    [{ key: [{ ...key, status: 'DISABLED' }] }, /no primary/],
    [{ key: [key, key] }, /two keys/],
    [{ key: [{ ...key, keyData: marked }] }, /kind of material/],
    [{ key: [{ ...key, outputPrefixType: 'UNKNOWN_PREFIX' }] }, /unknown prefix/],
    [{ keys: [] }, /JWK set/],
    [{ more: [] }, /unexpected member/],
    [{ key: [{ ...key, keyData: { type_Url: '' } }] }, /unexpected member/],
  ]) {
    await expect(fromJson({ ...json, ...change })).rejects.toEqual(
      ptkError('INVALID_KEY', message),
    );
  }
});

test('refuses too many keys before it has read them', async () => {
  const empty = Buffer.alloc(2 ** 24, '1200', 'hex');
  await expect(Keyset.read(empty.fill('0801', 0, 2, 'hex'), CLEAR)).rejects.toEqual(
    ptkError('LIMIT', /10,000 keys/),
  );
});

test('refuses a secret key beside the public key of another', async () => {
  const pair = await toJson(await Keyset.generate('ED25519'));
  const { keyData } = pair.key[0];
  keyData.value = Buffer.from(flipped(Buffer.from(keyData.value, 'base64'), 5)).toString('base64');
  await expect(USES.signature.make(await fromJson(pair))).rejects.toEqual(
    ptkError('INVALID_KEY', /does not belong/),
  );
});

test('no type takes a key of version 1', async () => {
  const types = new Map(listTemplates().map((template) => [template.typeUrl, template]));
  for (const template of types.values()) {
    const newer = await toJson(await Keyset.generate(template));
    const { keyData } = newer.key[0];
    keyData.value = Buffer.from([8, 1, ...Buffer.from(keyData.value, 'base64')]).toString('base64');
    await expect(fromJson(newer).then(USES[template.purpose].make)).rejects.toEqual(
      ptkError('UNSUPPORTED', /version 1/),
    );
  }
});

describe('protection', async () => {
  const passphrase = 'caf\u00e9';
  const kek = (await Keyset.generate('AES256_GCM')).aead();
  const locked = await keyset.write({ format: 'binary', passphrase, associatedData: AD });
  const start = Buffer.from(locked).indexOf('ptk-pass');

  test('a passphrase is as the format says, by node:crypto and by noble', async () => {
    const sealed = locked.subarray(start);
    const header = sealed.subarray(0, 27);
    expect([...header.subarray(8, 11)]).toEqual([1, 16, 2]);
    const cost = { N: 2 ** 16, r: 8, p: 2 };
    const key = scryptSync(passphrase, header.subarray(11), 32, { ...cost, maxmem: 2 ** 27 });
    expect(hex(await nobleScrypt(utf8(passphrase), header.subarray(11), cost))).toBe(hex(key));
    const cipher = createDecipheriv('aes-256-gcm', key, sealed.subarray(27, 39));
    cipher.setAAD(Buffer.concat([header, AD])).setAuthTag(sealed.subarray(-16));
    expect(hex(cipher.update(sealed.subarray(39, -16))) + hex(cipher.final())).toBe(hex(binary));
  });

  test('it opens under either spelling of an accent, and under nothing else', async () => {
    const read = (options) => Keyset.read(locked, { passphrase, associatedData: AD, ...options });
    expect(await toJson(await read({ passphrase: 'cafe\u0301' }))).toEqual(json);
    for (const wrong of [{ passphrase: 'cafe' }, { associatedData: undefined }]) {
      await expect(read(wrong)).rejects.toEqual(ptkError('DECRYPTION_FAILED', /passphrase/));
    }
    await expect(read({ passphrase: '' })).rejects.toEqual(ptkError('INVALID_INPUT'));
  });

  test("a file's costs are capped, and its version is checked", async () => {
    for (const [offset, value, code] of [
      [8, 2, 'UNSUPPORTED'],
      [9, 19, 'LIMIT'],
      [9, 255, 'LIMIT'],
      [10, 17, 'LIMIT'],
      [9, 0, 'DECRYPTION_FAILED'],
      [9, 1, 'DECRYPTION_FAILED'],
    ]) {
      const changed = locked.with(start + offset, value);
      await expect(Keyset.read(changed, { passphrase, associatedData: AD })).rejects.toEqual(
        ptkError(code),
      );
    }
  });

  test('cleartext is read and written only by name, and never passes for encrypted', async () => {
    await expect(keyset.write()).rejects.toEqual(ptkError('INVALID_INPUT', /cleartext/));
    for (const options of [undefined, { passphrase }, { kek }]) {
      await expect(Keyset.read(binary, options)).rejects.toEqual(
        ptkError('INVALID_INPUT', /not encrypted/),
      );
    }
    await expect(Keyset.read(locked, CLEAR)).rejects.toEqual(
      ptkError('INVALID_INPUT', /passphrase/),
    );
    await expect(keyset.write({ kek, ...CLEAR })).rejects.toEqual(
      ptkError('INVALID_INPUT', /only one/),
    );
  });

  test('nothing is written under a KEK that fails, or that does not open it again', async () => {
    const down = { ...kek, encrypt: () => Promise.reject(new Error('timeout')) };
    await expect(keyset.write({ kek: down })).rejects.toEqual(ptkError('IO'));
    await expect(keyset.write({ kek: { ...kek, decrypt: () => MESSAGE } })).rejects.toEqual(
      ptkError('INVALID_INPUT', /did not decrypt/),
    );
  });

  test('an envelope has a key of its own, and fails if it is changed or cut', async () => {
    const envelope = envelopeAead(kek, 'XCHACHA20_POLY1305');
    const sealed = await envelope.encrypt(MESSAGE, AD);
    const dekOf = (output) => kek.decrypt(output.subarray(4, 4 + output[3]));
    expect(await dekOf(sealed)).not.toEqual(await dekOf(await envelope.encrypt(MESSAGE, AD)));
    expect(await envelope.decrypt(sealed, AD)).toEqual(MESSAGE);
    for (const bad of [...sealed.keys()].flatMap((i) => [flipped(sealed, i), sealed.slice(0, i)])) {
      await expect(envelope.decrypt(bad, AD)).rejects.toEqual(ptkError('DECRYPTION_FAILED'));
    }
  });
});

describe('version 1 still opens', () => {
  const frozen = (name) => `${root}test/frozen/v1/${name}`;
  const outputs = JSON.parse(readFileSync(frozen('kms-outputs.json'), 'utf8'));
  const passphrase = 'frozen';

  test.each(['kms-keyset.json', 'kms-keyset.bin'])('%s', async (name) => {
    const read = await Keyset.read(readFileSync(frozen(name)), { passphrase });
    expect(read.keys.map(({ status }) => status)).toEqual(['DESTROYED', 'ENABLED', 'ENABLED']);
    expect(await USES.aead.open(read, bytes(outputs.aead))).toEqual(MESSAGE);
  });

  test('kms.sqlite, with a keyset of each purpose', async () => {
    const store = tempPath('kms.sqlite');
    copyFileSync(frozen('kms.sqlite'), store);
    const kms = await Kms.open({ store, passphrase });
    const all = await kms.list();
    expect(all.map(({ id }) => id)).toEqual(Object.keys(outputs).toSorted());
    for (const { id, purpose } of all) {
      const keys = await fromJson(await kms.export(id, CLEAR));
      const { make, open } = USES[purpose];
      if (open) expect(await open(keys, bytes(outputs[id]))).toEqual(MESSAGE);
      else expect(hex(await make(keys))).toBe(outputs[id]);
    }
    await kms.close();
  });
});
