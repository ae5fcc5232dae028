import { inspect } from 'node:util';
import { getSuite, identifySuite, loadVrf, suites } from '@ptk/vrf';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { backendsOf, bytes, hex, ptkError, utf8 } from '#support/vectors';

const SECRET = bytes('9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f61');
const input = utf8('round 1');
const flip = (data, bit) => data.with(bit >> 3, data[bit >> 3] ^ (1 << (bit & 7)));
const sized = (length) => fc.uint8Array({ minLength: length, maxLength: length });

describe.each(suites)('$id', async ({ id, name }) => {
  const all = await Promise.all(backendsOf(id).map((backend) => loadVrf(id, { backend })));
  const vrf = await loadVrf(id);
  const key = vrf.importKey(SECRET);
  const { proof, output } = vrf.prove(key, input);

  test('goes by its id and its name, in any case', () => {
    for (const alias of [id.toUpperCase(), name, name.toLowerCase()])
      expect(getSuite(alias).id).toBe(id);
  });

  test('states its sizes', () => {
    expect([vrf.publicKeySize, vrf.proofSize, vrf.outputSize]).toEqual([
      key.publicKey.length,
      proof.length,
      output.length,
    ]);
  });

  test('every back end gives the same proof for any key and input', () => {
    fc.assert(
      fc.property(sized(31), fc.uint8Array(), (secret, alpha) => {
        const keys = all.map((each) => each.importKey(Uint8Array.of(...secret, 1)));
        const [expected, ...others] = all.map((each, i) => each.prove(keys[i], alpha));
        for (const proved of others) expect(proved).toEqual(expected);
        for (const each of all)
          expect(each.verify(keys[0].publicKey, alpha, expected.proof)).toEqual(expected.output);
      }),
      { numRuns: 15 },
    );
  });

  test.each(all)('$backend refuses every flipped bit', (each) => {
    for (let bit = 0; bit < 8 * proof.length; bit++) {
      expect(() => each.verify(key.publicKey, input, flip(proof, bit))).toThrow(
        ptkError('VERIFICATION_FAILED'),
      );
    }
    for (let bit = 0; bit < 8 * input.length; bit++) {
      expect(() => each.verify(key.publicKey, flip(input, bit), proof)).toThrow(
        ptkError('VERIFICATION_FAILED'),
      );
    }
    for (let bit = 0; bit < 8 * vrf.publicKeySize; bit++) {
      expect(() => each.verify(flip(key.publicKey, bit), input, proof)).toThrow(
        /proof does not hold|not a canonical/,
      );
    }
  });

  test('its proofs hold under it alone, and are identified', async () => {
    for (const other of suites.filter((suite) => suite.id !== id)) {
      const { verify } = await loadVrf(other.id);
      expect(() => verify(key.publicKey, input, proof)).toThrow(
        expect.objectContaining({ name: 'PtkError' }),
      );
    }
    expect((await identifySuite(key.publicKey, input, proof)).id).toBe(id);
    expect(await identifySuite(key.publicKey, utf8('round 2'), proof)).toBeUndefined();
  });

  test('makes fresh keys, which export and import', () => {
    const [a, b] = [vrf.generateKey(), vrf.generateKey()];
    expect(a.publicKey).not.toEqual(b.publicKey);
    expect(
      vrf.verify(a.publicKey, input, vrf.prove(vrf.importKey(a.exportSecret()), input).proof),
    ).toHaveLength(vrf.outputSize);
  });
});

describe('keys', async () => {
  const [ed, p256] = [await loadVrf(), await loadVrf('p256-tai')];

  test('serve one suite', async () => {
    const draft = await loadVrf('p256-tai-draft06');
    expect(() => draft.prove(p256.importKey(SECRET), input)).toThrow(
      ptkError('INVALID_KEY', /p256-tai, not of p256-tai-draft06/),
    );
  });

  test("can't be changed or imitated", () => {
    const secret = Buffer.from(SECRET);
    const key = ed.importKey(secret);
    const before = ed.prove(key, input);
    for (const data of [secret, key.publicKey, key.exportSecret()]) data.fill(0);
    expect(ed.prove(key, input)).toEqual(before);
    expect(key.exportSecret()).toEqual(SECRET);
    for (const fake of [{ ...key }, SECRET, undefined]) {
      expect(() => ed.prove(fake, input)).toThrow(ptkError('INVALID_KEY', /importKey/));
    }
  });

  test('print no secret', () => {
    const key = p256.importKey(SECRET);
    const printed =
      inspect(key, { showHidden: true, getters: true, depth: 9, breakLength: 999, compact: true }) +
      JSON.stringify(key);
    for (const form of [hex(SECRET), `${BigInt(`0x${hex(SECRET)}`)}`, '157, 97, 177', '"0":157']) {
      expect(printed).not.toContain(form);
    }
  });

  test.each([
    ['31 bytes', SECRET.subarray(1)],
    ['zero', new Uint8Array(32)],
    ['the order', bytes('ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551')],
    ['text', hex(SECRET)],
  ])('%s is no P-256 secret', (_, secret) => {
    expect(() => p256.importKey(secret)).toThrow(ptkError('INVALID_KEY'));
  });

  test('text is no input or proof', () => {
    const key = ed.generateKey();
    expect(() => ed.prove(key, 'round 1')).toThrow(ptkError('INVALID_INPUT', /TextEncoder/));
    expect(() => ed.verify(key.publicKey, input, 'ab')).toThrow(
      ptkError('INVALID_INPUT', /the proof/),
    );
  });
});

test('an unknown suite is refused with the known ones', async () => {
  await expect(loadVrf('ed448')).rejects.toEqual(ptkError('UNSUPPORTED', /"ed448".*secp256k1-tai/));
});

test('identifySuite takes its arguments as they were at the call', async () => {
  const vrf = await loadVrf('p256-tai');
  const key = vrf.importKey(SECRET);
  const args = [key.publicKey, input.slice(), vrf.prove(key, input).proof];
  const found = identifySuite(...args);
  for (const data of args) data.fill(0);
  expect((await found).id).toBe('p256-tai');
  await expect(identifySuite(bytes('00'), 'text', input)).rejects.toEqual(
    ptkError('INVALID_INPUT'),
  );
});
