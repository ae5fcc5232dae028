import { inspect } from 'node:util';
import { generateKey } from '@ptk/keys';
import { getTemplate, Keyset, listTemplates } from '@ptk/kms';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hex, ptkError } from '#support/vectors';
import { AD, CLEAR, flipped, fromJson, MESSAGE, toJson, USES } from './helpers.js';

const TEMPLATES = listTemplates();
const NOT_HELD = expect.objectContaining({
  code: expect.stringMatching(/^ERR_PTK_(DECRYPTION|VERIFICATION)_FAILED$/),
});
const firstOf = (purpose) => TEMPLATES.find((template) => template.purpose === purpose).name;

test.each(TEMPLATES.filter(({ purpose }) => !purpose.endsWith('prf')))(
  '$name: old output opens after a rotation, and only while its key is enabled',
  async ({ name, purpose }) => {
    const { make, open } = USES[purpose];
    const first = await Keyset.generate(name);
    const old = await make(first);
    const file = await (await first.rotate()).write({ format: 'binary', ...CLEAR });
    const rotated = await Keyset.read(file, CLEAR);
    const fresh = await make(rotated);
    expect(rotated.keys[1]).toEqual({ ...first.keys[0], keyId: rotated.primaryKeyId });
    expect(fresh.length - old.length).toBeLessThan(5);

    for (const output of [old, fresh]) expect(await open(rotated, output)).toEqual(MESSAGE);
    await expect(open(first, fresh)).rejects.toEqual(NOT_HELD);
    const disabled = rotated.disable(first.primaryKeyId);
    await expect(open(disabled, old)).rejects.toEqual(NOT_HELD);
    expect(await open(disabled.enable(first.primaryKeyId), old)).toEqual(MESSAGE);
    const destroyed = await fromJson(await toJson(rotated.destroy(first.primaryKeyId)));
    await expect(open(destroyed, old)).rejects.toEqual(NOT_HELD);
    expect(await open(destroyed, fresh)).toEqual(MESSAGE);
  },
);

test.each(['ecdh', 'bbs', 'vrf', 'signature', 'streaming-aead'])(
  '%s: outputs of every template open in one keyset',
  async (purpose) => {
    const { make, open } = USES[purpose];
    let keyset = await Keyset.generate(firstOf(purpose));
    const outputs = [];
    for (const template of TEMPLATES.filter((each) => each.purpose === purpose)) {
      keyset = await keyset.rotate({ ...template, prefix: 'RAW' });
      outputs.push(await make(keyset));
    }
    for (const output of outputs) expect(await open(keyset, output)).toEqual(MESSAGE);
  },
);

test("Aries' detached form is Tink's ciphertext without its prefix, across a rotation", async () => {
  const keyset = await Keyset.generate('XCHACHA20_POLY1305_RAW');
  const { nonce, ciphertext } = await keyset.detachedAead().encrypt(MESSAGE, AD);
  expect(nonce).toHaveLength(24);
  expect(await USES.aead.open(keyset, Uint8Array.of(...nonce, ...ciphertext))).toEqual(MESSAGE);
  const { decrypt } = (await keyset.rotate('AES256_GCM')).detachedAead();
  expect(await decrypt({ nonce, ciphertext }, AD)).toEqual(MESSAGE);
  await expect(decrypt({ nonce: flipped(nonce), ciphertext }, AD)).rejects.toEqual(NOT_HELD);
});

test('a PRF follows the primary, unless a key is named', async () => {
  const first = await Keyset.generate('HKDF_SHA256');
  const [old, rotated] = [await USES.prf.make(first), await first.rotate()];
  const keyId = first.primaryKeyId;
  expect(await USES.prf.make(rotated)).not.toEqual(old);
  expect(await rotated.prf().compute(MESSAGE, 16, { keyId })).toEqual(old);
  await expect(rotated.disable(keyId).prf().compute(MESSAGE, 16, { keyId })).rejects.toEqual(
    ptkError('INVALID_KEY', /disabled/),
  );
  await expect(first.prf().compute(MESSAGE, 8161)).rejects.toEqual(ptkError('LIMIT'));
});

test.each(Object.keys(USES))('a key for %s refuses every other purpose', async (purpose) => {
  const keyset = await Keyset.generate(firstOf(purpose));
  for (const other of Object.keys(USES).filter((name) => name !== purpose)) {
    await expect(async () => USES[other].make(keyset)).rejects.toEqual(ptkError('INVALID_KEY'));
    await expect(keyset.add(firstOf(other))).rejects.toEqual(
      ptkError('INVALID_KEY', /one purpose/),
    );
  }
});

test.each(['aead', 'deterministic-aead', 'mac', 'signature', 'hybrid'])(
  '%s: a changed, cut or extended output fails, under every prefix',
  async (purpose) => {
    const { make, open } = USES[purpose];
    for (const suffix of ['', '_RAW', '_LEGACY', '_CRUNCHY']) {
      const keyset = await Keyset.generate(firstOf(purpose) + suffix);
      const output = await make(keyset);
      const id = keyset.primaryKeyId.toString(16).padStart(8, '0');
      expect(hex(output).startsWith(`${suffix ? '00' : '01'}${id}`)).toBe(suffix !== '_RAW');
      const changed = [...output.keys()].flatMap((i) => [flipped(output, i), output.slice(0, i)]);
      for (const bad of [...changed, Uint8Array.of(...output, 0)]) {
        await expect(open(keyset, bad)).rejects.toEqual(NOT_HELD);
      }
    }
  },
);

describe('changes', () => {
  test('the primary stays enabled, and a destroyed key stays gone', async () => {
    const first = await Keyset.generate('AES256_GCM');
    const added = await first.add();
    const [primary, other] = added.keys.map(({ keyId }) => keyId);
    expect([first.keys.length, added.primaryKeyId]).toEqual([1, primary]);
    for (const name of ['disable', 'destroy']) {
      expect(() => added[name](primary)).toThrow(ptkError('INVALID_INPUT', /is the primary/));
      expect(() => added[name](other).promote(other)).toThrow(ptkError('INVALID_KEY'));
    }
    expect(() => added.destroy(other).enable(other)).toThrow(ptkError('INVALID_INPUT'));
    expect(() => added.promote(`${other}`)).toThrow(ptkError('INVALID_KEY', /is a number/));
    const { value } = (await toJson(added)).key[1].keyData;
    expect(await added.destroy(other).write(CLEAR)).not.toContain(value);
  });

  test('a public keyset has no secret, and takes no key', async () => {
    const secret = new Uint8Array(32).fill(7);
    const keyset = await Keyset.fromKey(secret, 'ED25519');
    const file = await keyset.public().write({ format: 'binary' });
    expect(hex(await keyset.write({ format: 'binary', ...CLEAR }))).toContain(hex(secret));
    expect(hex(file)).not.toContain(hex(secret));
    const read = await Keyset.read(file);
    expect(() => read.signer()).toThrow(ptkError('INVALID_KEY', /public keyset/));
    await expect(read.rotate()).rejects.toEqual(ptkError('INVALID_KEY', /public keyset/));
    const symmetric = await Keyset.generate('AES256_GCM');
    expect(() => symmetric.public()).toThrow(ptkError('INVALID_KEY', /symmetric/));
  });

  test('any series of them leaves a keyset that reads back and opens what it should', async () => {
    const start = await Keyset.generate('AES128_GCM');
    const step = fc.tuple(
      fc.constantFrom('add', 'rotate', 'promote', 'disable', 'enable', 'destroy'),
      fc.nat(),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(step, { maxLength: 15 }), async (steps) => {
        let keyset = start;
        const outputs = new Map();
        for (const [name, n] of steps) {
          const template = n % 2 ? 'AES256_GCM_RAW' : undefined;
          const { keyId } = keyset.keys[n % keyset.keys.length];
          try {
            keyset = await keyset[name](/add|rotate/.test(name) ? template : keyId);
          } catch (error) {
            expect(error.message).toMatch(/primary|disabled|destroyed/);
          }
          outputs.set(keyset.primaryKeyId, await USES.aead.make(keyset));
        }
        const read = await fromJson(await toJson(keyset));
        for (const { keyId, status } of read.keys.filter(({ keyId }) => outputs.has(keyId))) {
          const opened = await USES.aead.open(read, outputs.get(keyId)).catch(() => undefined);
          expect(opened).toEqual(status === 'ENABLED' ? MESSAGE : undefined);
        }
      }),
    );
  });
});

test('printing a keyset that has been used shows no secret', async () => {
  const keyset = await Keyset.fromKey(new Uint8Array(32).fill(0xab), 'AES256_GCM');
  const aead = keyset.aead();
  await aead.encrypt(MESSAGE);
  const shown = inspect([keyset, aead], { depth: 9, showHidden: true }) + JSON.stringify(keyset);
  expect(shown).toContain(`${keyset.primaryKeyId}`);
  expect(shown).not.toMatch(/Uint8Array|171,|abab|q6ur/);
});

test('bad arguments get a clear error', async () => {
  const aead = (await Keyset.generate('AES256_GCM')).aead();
  const odd = { ...getTemplate('AES256_GCM'), value: Uint8Array.of(0x10, 24) };
  for (const [call, code, message] of [
    [() => aead.encrypt('text'), 'INVALID_INPUT', /TextEncoder/],
    [() => aead.encrypt(MESSAGE, AD, AD), 'INVALID_INPUT', /too many/],
    [() => Keyset.generate('AES999'), 'UNSUPPORTED', /unknown template "AES999"/],
    [() => Keyset.generate('HKDF_SHA256_LEGACY'), 'INVALID_INPUT', /must be RAW/],
    [() => Keyset.generate(odd), 'UNSUPPORTED', /AES key size is 24/],
    [() => Keyset.fromKey(MESSAGE, 'AES256_GCM'), 'INVALID_KEY', /32 bytes/],
  ]) {
    await expect(call()).rejects.toEqual(ptkError(code, message));
  }
});

describe('key types', () => {
  const reversing = (verdict) => ({
    typeUrl: 'type.example.org/Reverse',
    purpose: 'aead',
    templates: { REVERSE: { value: new Uint8Array(), prefix: 'TINK' } },
    generate: () => Uint8Array.of(1),
    load: () => ({
      encrypt: (data) => data.toReversed(),
      decrypt: verdict ?? ((data) => data.toReversed()),
    }),
  });

  test("one of the caller's own works, and survives a reader that lacks it", async () => {
    const types = [reversing()];
    const keyset = await Keyset.generate('REVERSE', { types });
    const output = await USES.aead.make(keyset);
    const lacking = await fromJson(await toJson(keyset));
    await expect(USES.aead.open(lacking, output)).rejects.toEqual(
      ptkError('UNSUPPORTED', /Reverse/),
    );

    const rotated = await lacking.rotate('AES256_GCM');
    const file = await rotated.write({ format: 'binary', ...CLEAR });
    const again = await Keyset.read(file, { ...CLEAR, types });
    for (const each of [output, await USES.aead.make(rotated)]) {
      expect(await USES.aead.open(again, each)).toEqual(MESSAGE);
    }
    await expect(lacking.write()).rejects.toEqual(ptkError('INVALID_INPUT', /secret keys need/));
  });

  test('one that returns nothing has not decrypted', async () => {
    const keyset = await Keyset.generate('REVERSE', { types: [reversing(() => undefined)] });
    await expect(USES.aead.open(keyset, await USES.aead.make(keyset))).rejects.toEqual(NOT_HELD);
  });
});

test.each([
  ['ECDSA_P256', 'sign', 'deriveBits'],
  ['ECDH_P256', 'deriveBits', 'sign'],
])('%s takes a JWK whose key_ops are its own', async (template, own, other) => {
  const jwk = (await generateKey('P-256')).exportJwk({ secret: true });
  expect((await Keyset.fromKey({ ...jwk, key_ops: [own] }, template)).keys).toHaveLength(1);
  await expect(Keyset.fromKey({ ...jwk, key_ops: [other] }, template)).rejects.toEqual(
    ptkError('INVALID_KEY', /one purpose/),
  );
});

test('a keyset with two lists of keys is refused, as one would be lost', async () => {
  const text = await (await Keyset.generate('AES256_GCM')).write(CLEAR);
  await expect(Keyset.read(text.replace('{', '{"key":[],'), CLEAR)).rejects.toEqual(
    ptkError('INVALID_KEY', /"key" twice/),
  );
});
