// The RFC's vectors, circl's, and the messages to refuse run through @ptk/vectors.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { loadGroup } from '@ptk/group';
import { loadOprf } from '@ptk/oprf';
import { withFixedScalars } from '@ptk/oprf/testing';
import { describe, expect, test } from 'vitest';
import { bytes, hex, ptkError, root, utf8 } from '#support/vectors';

const { oprf, voprf, poprf } = await loadOprf();
const [input, info] = [utf8('alice'), utf8('2027')];
const INVALID = ptkError('INVALID_INPUT');
const server = poprf.server(poprf.generateKey());
const client = poprf.client(server.publicKey);

describe('a state', () => {
  const { state, blinded } = client.blind([input, info], info);
  const evaluation = server.blindEvaluate(blinded, info);
  const exported = state.exportSecret();

  test('resumes in another process', () => {
    const script = `
      import { loadOprf } from '@ptk/oprf';
      const [key, state, proof, ...evaluated] = process.argv.slice(1).map((x) => Buffer.from(x, 'hex'));
      const outputs = (await loadOprf()).poprf.client(key).finalize(state, { evaluated, proof });
      console.log(Buffer.concat(outputs).toString('hex'));`;
    const args = [server.publicKey, exported, evaluation.proof, ...evaluation.evaluated].map(hex);
    const printed = execFileSync(process.execPath, ['--input-type=module', '-e', script, ...args], {
      cwd: root,
    });
    expect(`${printed}`.trim()).toBe(
      [input, info].map((x) => hex(server.evaluate(x, info))).join(''),
    );
  });

  test('of version 1 still resumes', async () => {
    const read = (name) =>
      JSON.parse(readFileSync(`${root}test/frozen/v1/oprf-poprf-${name}.json`, 'utf8'));
    const [key, kept, { evaluated, proof }] = ['key', 'state', 'response'].map(read);
    const outputs = poprf
      .client(bytes(key.publicKey))
      .finalize(bytes(kept.state), { evaluated: evaluated.map(bytes), proof: bytes(proof) });
    expect(outputs).toEqual([poprf.server(bytes(key.secretKey)).evaluate(input, info)]);
  });

  test('is only for its own mode, key and info, and for a known version', () => {
    const other = poprf.generateKey().publicKey;
    expect(() => poprf.client(other).finalize(state, evaluation)).toThrow(INVALID);
    expect(() => voprf.client(server.publicKey).finalize(state, evaluation)).toThrow(INVALID);
    expect(() => client.finalize(state, evaluation, input)).toThrow(INVALID);
    expect(() => client.finalize(exported.with(8, 2), evaluation)).toThrow(ptkError('UNSUPPORTED'));
  });

  test('keeps its own copy of the inputs, and shows nothing when printed', () => {
    const mine = utf8('alice');
    const pending = client.blind([mine], info);
    const answer = server.blindEvaluate(pending.blinded, info);
    mine.fill(0);
    pending.blinded[0].fill(0);
    expect(client.finalize(pending.state, answer)).toEqual([server.evaluate(input, info)]);
    expect(inspect(pending.state, { showHidden: true, depth: 9 })).not.toMatch(/Uint8Array/);
    expect(JSON.stringify(pending.state)).toBe('{}');
  });
});

test('blinds and proofs are fresh', () => {
  const [a, b] = client.blind([input, input], info).blinded;
  expect(a).not.toEqual(b);
  expect(server.blindEvaluate([a], info).proof).not.toEqual(server.blindEvaluate([a], info).proof);
});

test('a key serves one mode and suite, on any back end, and prints no secret', async () => {
  const key = voprf.generateKey();
  expect(() => oprf.server(key)).toThrow(ptkError('INVALID_KEY'));
  const p256 = (await loadOprf('P-256')).voprf;
  expect(() => p256.server(key)).toThrow(ptkError('INVALID_KEY'));
  const slow = (await loadOprf('ristretto255', { backend: 'noble' })).voprf;
  expect(slow.server(key).evaluate(input)).toEqual(voprf.server(key).evaluate(input));
  expect(Object.keys(JSON.parse(JSON.stringify(key)))).toEqual(['suite', 'mode', 'publicKey']);
  await expect(loadOprf('secp256k1')).rejects.toEqual(ptkError('UNSUPPORTED'));
});

test('inputs, infos and batches have limits', () => {
  const longest = new Uint8Array(65_534);
  const { state, blinded } = client.blind([longest], longest);
  expect(client.finalize(state, server.blindEvaluate(blinded, longest))).toEqual([
    server.evaluate(longest, longest),
  ]);
  const over = new Uint8Array(65_535);
  for (const call of [
    () => client.blind([over], info),
    () => client.blind([input], over),
    () => server.evaluate(over, info),
    () => server.blindEvaluate(blinded, over),
    () => server.blindEvaluate(Array(65_536).fill(blinded[0]), info),
    () => client.blind(Array(65_536).fill(input), info),
    () => poprf.deriveKey(over),
    () => client.finalize(new Uint8Array(2 ** 28 + 1), { evaluated: blinded }),
  ]) {
    expect(call).toThrow(ptkError('LIMIT'));
  }
});

test('a batch of too many bytes is refused before a blind is drawn', () => {
  const short = withFixedScalars(oprf, [oprf.generateKey().exportSecret()]).client();
  expect(() => short.blind(Array(2049).fill(new Uint8Array(65_534)))).toThrow(ptkError('LIMIT'));
});

test('an argument that would be passed over is refused', () => {
  const plain = voprf.server(voprf.generateKey());
  const { state, blinded } = oprf.client().blind([input]);
  for (const call of [
    () => plain.evaluate(input, info),
    () => plain.blindEvaluate(blinded, info),
    () => voprf.client(plain.publicKey).blind([input], info),
    () => oprf.client(plain.publicKey),
    () => oprf.client().finalize(state, plain.blindEvaluate(blinded)),
    () => client.blind([input]),
    () => client.blind(input, info),
    () => client.blind(['alice'], info),
    () => client.blind([], info),
  ]) {
    expect(call).toThrow(INVALID);
  }
});

test('an info that cancels the key is refused by both sides', async () => {
  const framed = Uint8Array.of(...utf8('Info'), 0, info.length, ...info);
  const m = (await loadGroup('ristretto255')).hashToScalar(
    framed,
    'HashToScalar-OPRFV1-\x02-ristretto255-SHA512',
  );
  const weak = poprf.server(m.negate().encode());
  expect(() => weak.evaluate(input, info)).toThrow(ptkError('INVALID_KEY'));
  expect(() => poprf.client(weak.publicKey).blind([input], info)).toThrow(INVALID);
});
