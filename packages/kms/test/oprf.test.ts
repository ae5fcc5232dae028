import { readFileSync } from 'node:fs';
import { Keyset, Kms, listTemplates } from '@ptk/kms';
import { loadOprf } from '@ptk/oprf';
import { expect, test } from 'vitest';
import { bytes, hex, ptkError, root, shipped } from '#support/vectors';
import { AD, CLEAR, fromJson, MESSAGE, toJson } from './helpers.js';

const recorded = shipped('oprf').filter(({ producer }) => !producer.startsWith('scripts/'));
const templateOf = (suite) => suite.toUpperCase().replaceAll('-', '_');

test('there is a template for each mode and suite', () => {
  const names = listTemplates().flatMap(({ name, purpose }) => (purpose === 'oprf' ? name : []));
  expect(names.toSorted()).toEqual(recorded.map(({ suite }) => templateOf(suite)).toSorted());
});

test.each(recorded)(
  '$suite: a stored key gives the recorded values, and rotates',
  async ({ suite, cases: [c] }) => {
    const first = await Keyset.fromKey(bytes(c.secretKey), templateOf(suite));
    const rotated = await fromJson(await toJson(await first.rotate()));
    const { publicKey, blindEvaluate, evaluate } = rotated.oprf();
    const [keyId, info] = [first.primaryKeyId, 'info' in c ? bytes(c.info) : undefined];
    expect(hex((await publicKey({ keyId })).publicKey)).toBe(c.publicKey);
    const { mode, suite: id } = first.keys[0];
    expect([`${mode}-${id.toLowerCase()}`, (await loadOprf(id))[mode].suite]).toEqual([suite, id]);
    const { evaluated } = await blindEvaluate(c.blinded.map(bytes), { keyId, info });
    expect(evaluated.map(hex)).toEqual(c.evaluated);
    expect(await evaluate(bytes(c.inputs[0]), { keyId, info })).toEqual({
      output: bytes(c.outputs[0]),
      keyId,
    });

    const fresh = await evaluate(bytes(c.inputs[0]), { info });
    expect(fresh.keyId).toBe(rotated.primaryKeyId);
    expect(hex(fresh.output)).not.toBe(c.outputs[0]);
    await expect(rotated.disable(keyId).oprf().evaluate(MESSAGE, { keyId, info })).rejects.toEqual(
      ptkError('INVALID_KEY', /disabled/),
    );
  },
);

test("a keyset's keys show their mode and suite, and a rotation keeps them", async () => {
  const first = await Keyset.generate('POPRF_P256_SHA256');
  const keyset = await (await first.rotate()).rotate('OPRF_RISTRETTO255_SHA512');
  for (const each of [keyset, keyset.public()]) {
    expect(each.keys.map(({ mode, suite }) => `${mode} ${suite}`)).toEqual([
      'poprf P256-SHA256',
      'poprf P256-SHA256',
      'oprf ristretto255-SHA512',
    ]);
  }
  expect(keyset.destroy(first.primaryKeyId).keys[0]).not.toHaveProperty('mode');
  for (const [template, suite] of [
    ['ECVRF_P256_TAI', 'p256-tai'],
    ['BBS_PLUS', 'bbs-plus'],
  ]) {
    expect((await Keyset.generate(template)).keys[0].suite).toBe(suite);
  }
});

test('a client works with a key in the KMS', async () => {
  const kms = await Kms.open({ store: 'memory:', ...CLEAR });
  const { id } = await kms.create('POPRF_P256_SHA256');
  const { mode, suite, publicKey } = await kms.oprfPublicKey(id);
  const client = (await loadOprf(suite))[mode].client(publicKey);
  const { state, blinded } = client.blind([MESSAGE], AD);
  const outputs = client.finalize(state, await kms.oprfBlindEvaluate(id, blinded, { info: AD }));
  expect(outputs).toEqual([(await kms.oprfEvaluate(id, MESSAGE, { info: AD })).output]);
  await expect(kms.oprfEvaluate(id, MESSAGE)).rejects.toEqual(ptkError('INVALID_INPUT', /info/));

  const shown = (await kms.public(id)).oprf();
  expect((await shown.publicKey()).publicKey).toEqual(publicKey);
  await expect(shown.evaluate(MESSAGE, { info: AD })).rejects.toEqual(
    ptkError('INVALID_KEY', /public/),
  );
  await expect(kms.vrfProve(id, MESSAGE)).rejects.toEqual(ptkError('INVALID_KEY', /one purpose/));
  expect(await kms.jwks()).toEqual({ keys: [] });
});

test('a key of another mode, an unused info and a damaged key are refused', async () => {
  const key = (await loadOprf('p256')).voprf.generateKey();
  await expect(Keyset.fromKey(key, 'POPRF_P256_SHA256')).rejects.toEqual(ptkError('INVALID_KEY'));
  const keyset = await Keyset.fromKey(key, 'VOPRF_P256_SHA256');
  await expect(keyset.oprf().evaluate(MESSAGE, { info: AD })).rejects.toEqual(
    ptkError('INVALID_INPUT'),
  );
  const json = await toJson(keyset);
  const value = Buffer.from(json.key[0].keyData.value, 'base64');
  value[value.length - 1] ^= 1;
  json.key[0].keyData.value = value.toString('base64');
  await expect(fromJson(json).then((keys) => keys.oprf().evaluate(MESSAGE))).rejects.toEqual(
    ptkError('INVALID_KEY', /belong/),
  );
});

test('a keyset of version 0 still opens', async () => {
  const keyset = await Keyset.read(
    readFileSync(`${root}test/frozen/v1/kms-oprf-keyset.json`),
    CLEAR,
  );
  const [c] = recorded.find(({ suite }) => suite === 'voprf-p256-sha256').cases;
  expect(hex((await keyset.oprf().evaluate(bytes(c.inputs[0]))).output)).toBe(c.outputs[0]);
});
