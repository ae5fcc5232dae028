// The authors' values, and the messages to refuse, are in test-vectors/kpop/.
import { loadGroup } from '@ptk/group';
import { generatePaillierKey, importPaillierKey } from '@ptk/keys/paillier';
import { suites } from '@ptk/oprf';
import { loadKpop } from '@ptk/oprf/kpop';
import { withFixedScalars } from '@ptk/oprf/testing';
import { expect, test } from 'vitest';
import { bytes, hex, ptkError, utf8 } from '#support/vectors';

const paillierKey = await generatePaillierKey();
const { n } = paillierKey.publicKey;
const primes = paillierKey.exportSecret();
const [inputs, info] = [[utf8(''), utf8('an answer')], utf8('account 7')];
const integer = (value) => BigInt(`0x${hex(value)}`);

const kpop = await loadKpop('p256');
const key = kpop.generateKey();
const server = kpop.privateInput.server(key, paillierKey);

test.each(suites)('$id: both modes give one output, from an exported state', async ({ id }) => {
  const { generateKey, publicInput, privateInput } = await loadKpop(id);
  const key = generateKey();
  const paillierKey = importPaillierKey(primes);
  const [open, hidden] = [publicInput.server(key), privateInput.server(key, paillierKey)];
  const expected = inputs.map((input) => open.evaluate(input, info));
  expect(open.evaluate(inputs[0], utf8('account 8'))).not.toEqual(expected[0]);

  const first = publicInput.client().blind(inputs, info);
  expect(
    publicInput
      .client()
      .finalize(first.state.exportSecret(), open.blindEvaluate(first.blinded, info)),
  ).toEqual(expected);
  const second = privateInput.client(hidden.encryptedKey).blind(inputs, info);
  // The server may have restarted meanwhile.
  const evaluation = privateInput.server(key, paillierKey).blindEvaluate(second.blinded);
  expect(
    privateInput.client(hidden.encryptedKey).finalize(second.state.exportSecret(), evaluation),
  ).toEqual(expected);
});

test("the server can't confirm a guess of info from the ciphertext's randomness", () => {
  const [r, s] = [kpop.generateKey(), kpop.generateKey()].map((each) => each.exportSecret());
  const ciphertextOf = () =>
    integer(
      withFixedScalars(kpop, [r, s])
        .privateInput.client(server.encryptedKey)
        .blind([info], info)
        .blinded[0].subarray(33),
    );
  // A right guess gives the server s. Modulo n a ciphertext is its randomness alone, which in the
  // authors' code is that of Enc(k) to the power s.
  const predicted = paillierKey.publicKey.multiply(
    integer(server.encryptedKey.subarray(256)),
    integer(s),
  );
  expect(new Set([predicted, ciphertextOf(), ciphertextOf()].map((c) => c % n)).size).toBe(3);
});

test('the plaintext is far larger than s (k + m), and so hides it', () => {
  const [message] = kpop.privateInput.client(server.encryptedKey).blind([info], info).blinded;
  expect(paillierKey.decrypt(integer(message.subarray(33)))).toBeGreaterThan(n >> 64n);
});

test('as the docs warn, a client that cheats can compare the key with any number', async () => {
  const G = await loadGroup('p256');
  const { add, encrypt } = paillierKey.publicKey;
  const encK = integer(server.encryptedKey.subarray(256));
  function isAtLeast(bound) {
    // The plaintext is k - bound unless that is negative, so only then is the answer not G.
    const c = add(encK, encrypt(n - bound));
    const P = G.decodeElement(key.publicKey).subtract(
      G.generator.multiply(G.scalarFromInteger(bound)),
    );
    const { evaluated } = server.blindEvaluate([
      bytes(P.toHex() + c.toString(16).padStart(1024, '0')),
    ]);
    return hex(evaluated[0]) === G.generator.toHex();
  }
  const k = integer(key.exportSecret());
  expect([isAtLeast(k - 1n), isAtLeast(k + 1n)]).toEqual([true, false]);
});

test('the modes are kept apart, and a bad encrypted key is refused', () => {
  const client = kpop.privateInput.client(server.encryptedKey);
  const [open, hidden] = [
    kpop.publicInput.client().blind(inputs, info),
    client.blind(inputs, info),
  ];
  for (const call of [
    () => server.blindEvaluate(open.blinded),
    () => server.blindEvaluate(hidden.blinded, info),
    () => kpop.publicInput.server(key).blindEvaluate(hidden.blinded, info),
    () => client.finalize(open.state, server.blindEvaluate(hidden.blinded)),
  ]) {
    expect(call).toThrow(ptkError('INVALID_INPUT'));
  }
  expect(() => kpop.privateInput.server(kpop.generateKey(), paillierKey)).toThrow(
    ptkError('INVALID_KEY', /another/),
  );
  for (const bad of [paillierKey.publicKey, { decrypt: paillierKey.decrypt }]) {
    expect(() => kpop.privateInput.server(key, bad)).toThrow(ptkError('INVALID_KEY'));
  }
  const whole = server.encryptedKey;
  for (const bad of [
    key.publicKey,
    whole.subarray(3),
    new Uint8Array(3 * 513).fill(1),
    whole.with(255, 2),
    whole.slice().fill(0, 256),
    whole.slice().fill(255, 256),
  ]) {
    expect(() => kpop.privateInput.client(bad)).toThrow(ptkError('INVALID_KEY'));
  }
});
