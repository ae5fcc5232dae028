// More of Virgil's values, the default suite's, and those to refuse are in test-vectors/pythia/.
import { randomBytes } from 'node:crypto';
import { inspect } from 'node:util';
import { loadPythia, pythiaSuites } from '@ptk/oprf/pythia';
import { describe, expect, test } from 'vitest';
import { loadVirgil } from '#support/oprf-peers.js';
import { bytes, hex, ptkError, testPublished, utf8 } from '#support/vectors';

const virgil = await loadPythia('virgil');
const [password, tweak] = [utf8('hunter2'), utf8('alice')];
const inBytes = (json) =>
  Object.fromEntries(Object.entries(json).map(([name, value]) => [name, bytes(value)]));
const keyOf = ({ pythiaSecret, scopeSecret, keyId }) =>
  virgil.deriveKey({ pythiaSecret, scopeSecret, keyId });

testPublished("Virgil's known answer", 'pythia/published.json', (json) => {
  const v = inBytes(json);
  const { state, blinded } = virgil.blind(v.password);
  const { transformed } = virgil.transform(keyOf(v), { blinded, tweak: v.tweak });
  expect(virgil.deblind(state, transformed)).toEqual(v.deblindedPassword);
});

testPublished("Virgil's recorded exchanges", 'pythia/recorded.json', (json) => {
  expect(json).toHaveLength(16);
  for (const v of json.map(inBytes)) {
    const [key, next] = [keyOf(v), keyOf({ ...v, pythiaSecret: v.newPythiaSecret })];
    expect([key.exportSecret(), key.publicKey, next.exportSecret()]).toEqual([
      v.privateKey,
      v.publicKey,
      v.newPrivateKey,
    ]);
    const [query, transformed] = [
      { blinded: v.blindedPassword, tweak: v.tweak },
      v.transformedPassword,
    ];
    expect(virgil.transform(key, query)).toEqual({
      transformed,
      transformedTweak: v.transformedTweak,
    });
    expect(
      virgil.verify(v.publicKey, query, { transformed, proof: { c: v.proofC, u: v.proofU } }),
    ).toEqual(transformed);
    expect(virgil.deblind(v.blindingSecret, transformed)).toEqual(v.deblindedPassword);
    expect(virgil.evaluate(key, v.password, v.tweak)).toEqual(v.deblindedPassword);
    expect(virgil.updateToken(key, next).exportSecret()).toEqual(v.updateToken);
    expect(virgil.update(v.updateToken, v.deblindedPassword)).toEqual(v.updatedDeblindedPassword);
  }
});

describe.each([1, 20, 128])('core-pythia, with inputs of %i bytes', async (length) => {
  const peer = await loadVirgil();
  const [password, tweak, keyId, pythiaSecret, scopeSecret] = Array.from({ length: 5 }, () =>
    randomBytes(length),
  );
  const { transformationPrivateKey: sk, transformationPublicKey: pk } =
    peer.computeTransformationKeyPair(keyId, pythiaSecret, scopeSecret);
  const key = keyOf({ keyId, pythiaSecret, scopeSecret });
  const expected = hex(virgil.evaluate(key, password, tweak));

  test('our client, their server', () => {
    const { state, blinded } = virgil.blind(password);
    const { transformedPassword: transformed, transformedTweak } = peer.transform(
      blinded,
      tweak,
      sk,
    );
    const { proofValueC: c, proofValueU: u } = peer.prove(
      transformed,
      blinded,
      transformedTweak,
      sk,
      pk,
    );
    expect(
      hex(
        virgil.deblind(
          state,
          virgil.verify(pk, { blinded, tweak }, { transformed, proof: { c, u } }),
        ),
      ),
    ).toBe(expected);
    expect(hex(peer.deblind(transformed, state.exportSecret()))).toBe(expected);
  });

  test('their client, our server', () => {
    const { blindedPassword: blinded, blindingSecret } = peer.blind(password);
    const { transformed, proof } = virgil.prove(key, { blinded, tweak });
    const holds = (u) => peer.verify(transformed, blinded, tweak, key.publicKey, proof.c, u);
    expect([holds(proof.u), holds(proof.u.with(-1, proof.u.at(-1) ^ 1))]).toEqual([true, false]);
    expect(hex(peer.deblind(transformed, blindingSecret))).toBe(expected);
  });

  test("each side's update token works for the other", () => {
    const next = virgil.generateKey();
    const updated = hex(virgil.evaluate(next, password, tweak));
    expect(
      hex(
        peer.updateDeblindedWithToken(
          bytes(expected),
          virgil.updateToken(key, next).exportSecret(),
        ),
      ),
    ).toBe(updated);
    expect(
      hex(virgil.update(peer.getPasswordUpdateToken(sk, next.exportSecret()), bytes(expected))),
    ).toBe(updated);
  });
});

describe.each(pythiaSuites)('$id', async ({ id: suite }) => {
  const pythia = await loadPythia(suite);
  const key = pythia.generateKey();
  const { state, blinded } = pythia.blind(password);
  const answer = pythia.prove(key, { blinded, tweak });

  test('a stored value follows the key, on either back end', async () => {
    const slow = await loadPythia(suite, { backend: 'noble' });
    const stored = slow.deblind(state, slow.verify(key.publicKey, { blinded, tweak }, answer));
    const next = pythia.generateKey();
    const token = pythia.updateToken(key, next);
    expect(pythia.update(token, stored)).toEqual(slow.evaluate(next, password, tweak));
    expect(pythia.updatePublicKey(token, key.publicKey)).toEqual(next.publicKey);
    expect(() => pythia.update(state, stored)).toThrow(ptkError('INVALID_INPUT'));
    expect(pythia.blind(password).blinded).not.toEqual(blinded);
    expect(inspect([state, token], { showHidden: true, depth: 9 })).not.toMatch(/Uint8Array/);
  });

  test('a key is no update token and no state', () => {
    for (const call of [
      () => pythia.update(key, answer.transformed),
      () => pythia.updatePublicKey(key, key.publicKey),
      () => pythia.deblind(key, answer.transformed),
    ]) {
      expect(call).toThrow(ptkError('INVALID_INPUT', /this is not/));
    }
  });

  test('an answer without a proof does not verify', () => {
    const bare = pythia.transform(key, { blinded, tweak });
    expect(() => pythia.verify(key.publicKey, { blinded, tweak }, bare)).toThrow(
      ptkError('INVALID_INPUT'),
    );
  });
});

test('the suites have their own keys and limits', async () => {
  const pythia = await loadPythia();
  expect(() => pythia.evaluate(virgil.generateKey(), password, tweak)).toThrow(
    ptkError('INVALID_KEY'),
  );
  expect(() =>
    pythia.deriveKey({ pythiaSecret: password, scopeSecret: tweak, keyId: tweak }),
  ).toThrow(ptkError('INVALID_KEY'));
  expect(() => virgil.blind(new Uint8Array())).toThrow(ptkError('INVALID_INPUT'));
  expect(() => virgil.blind(new Uint8Array(129))).toThrow(ptkError('LIMIT'));
  expect(() => pythia.blind(new Uint8Array(65_535))).toThrow(ptkError('LIMIT'));
});
