// Live exchanges with noble and with voprf-ts, each side in each role.
import * as voprfTs from '@cloudflare/voprf-ts';
import { loadOprf } from '@ptk/oprf';
import * as framing from '@ptk/oprf/framing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { NOBLE } from '#support/oprf-peers.js';
import { ptkError, utf8 } from '#support/vectors';

const cloudflare = { ...voprfTs };
const inputs = [utf8(''), utf8('alice'), new Uint8Array(300)];
const info = utf8('2027');
const MODES = ['oprf', 'voprf', 'poprf'];

describe.each(Object.keys(NOBLE).flatMap((suite) => MODES.map((mode) => [suite, mode])))(
  'noble, %s, %s',
  async (suite, mode) => {
    const ours = (await loadOprf(suite))[mode];
    const theirs = mode === 'poprf' ? NOBLE[suite].poprf(info) : NOBLE[suite][mode];
    const last = mode === 'poprf' ? [info] : [];
    const seed = crypto.getRandomValues(new Uint8Array(32));
    const { secretKey, publicKey } = theirs.deriveKeyPair(seed, info);
    const server = ours.server(ours.deriveKey(seed, info));
    const expected = inputs.map((input) => server.evaluate(input, ...last));

    test('our client, their server', () => {
      const client = mode === 'oprf' ? ours.client() : ours.client(publicKey);
      const { state, blinded } = client.blind(inputs, ...last);
      const evaluation = {
        oprf: () => ({ evaluated: blinded.map((each) => theirs.blindEvaluate(secretKey, each)) }),
        voprf: () => theirs.blindEvaluateBatch(secretKey, publicKey, blinded),
        poprf: () => theirs.blindEvaluateBatch(secretKey, blinded),
      }[mode]();
      expect(client.finalize(state, evaluation)).toEqual(expected);
    });

    test('their client, our server', () => {
      const blinds = inputs.map((input) =>
        theirs.blind(input, ...(mode === 'poprf' ? [publicKey] : [])),
      );
      const { evaluated, proof } = server.blindEvaluate(
        blinds.map(({ blinded }) => blinded),
        ...last,
      );
      const items = blinds.map((each, i) => ({
        ...each,
        input: inputs[i],
        evaluated: evaluated[i],
      }));
      const outputs = {
        oprf: () => items.map((item) => theirs.finalize(item.input, item.blind, item.evaluated)),
        voprf: () => theirs.finalizeBatch(items, publicKey, proof),
        poprf: () => theirs.finalizeBatch(items, proof, blinds[0].tweakedKey),
      }[mode]();
      expect(outputs).toEqual(expected);
    });
  },
);

describe.each(MODES)('framing, %s', async (mode) => {
  const suite = 'P256-SHA256';
  const ours = (await loadOprf(suite))[mode];
  const key = ours.generateKey();
  const [last, known] = [mode === 'poprf' ? [info] : [], mode === 'oprf' ? [] : [key.publicKey]];
  const [server, client] = [ours.server(key), ours.client(...known)];
  const expected = inputs.map((input) => server.evaluate(input, ...last));
  const { state, blinded } = client.blind(inputs, ...last);
  const request = framing.encodeRequest(ours, blinded);
  const answer = (bytes) =>
    framing.encodeEvaluation(
      ours,
      server.blindEvaluate(framing.decodeRequest(ours, bytes), ...last),
    );

  test('is that of voprf-ts, in both directions', async () => {
    const theirServer = new cloudflare[`${mode.toUpperCase()}Server`](suite, key.exportSecret());
    const evaluation = await theirServer.blindEvaluate(
      cloudflare.EvaluationRequest.deserialize(suite, request),
      ...last,
    );
    expect(client.finalize(state, framing.decodeEvaluation(ours, evaluation.serialize()))).toEqual(
      expected,
    );

    const theirClient = new cloudflare[`${mode.toUpperCase()}Client`](suite, ...known);
    const [kept, asked] = await theirClient.blind(inputs);
    const answered = cloudflare.Evaluation.deserialize(suite, answer(asked.serialize()));
    expect(await theirClient.finalize(kept, answered, ...last)).toEqual(expected);
  });

  test('takes no other length, count or mode', () => {
    const response = answer(request);
    const resized = (whole) =>
      fc
        .nat(whole.length + 40)
        .filter((n) => n !== whole.length)
        .map((length) => Uint8Array.from({ length }, (_, i) => whole[i]));
    fc.assert(
      fc.property(
        resized(request),
        resized(response),
        fc.integer({ min: 1, max: 255 }),
        (a, b, mask) => {
          const modeAt = request.length;
          for (const call of [
            () => framing.decodeRequest(ours, a),
            () => framing.decodeRequest(ours, request.with(1, request[1] ^ mask)),
            () => framing.decodeEvaluation(ours, b),
            () => framing.decodeEvaluation(ours, response.with(modeAt, response[modeAt] ^ mask)),
          ]) {
            expect(call).toThrow(ptkError('INVALID_INPUT'));
          }
        },
      ),
    );
  });
});
