// What the three suites share. test-vectors/bbs has the malformed values and the forgeries.
import { inspect } from 'node:util';
import { loadBbs, MAX_MESSAGES } from '@ptk/bbs';
import { describe, expect, test } from 'vitest';
import { hex, ptkError, utf8 } from '#support/vectors';
import { backends } from '../../group/dist/groups/bls12-381.js';
import { FAILED, IETF, issued, numbered, pick, SUITES } from './issued.js';

const INVALID = ptkError('INVALID_INPUT');
const LIMIT = ptkError('LIMIT', /1,024 messages/);

describe.each(SUITES)('%s', async (id) => {
  const { bbs, key, messages, signed, request, shown } = await issued(id);

  test('verification returns copies of what it verified', async () => {
    const given = messages.map((message) => Buffer.from(message));
    const verifying = bbs.verify({ ...signed, messages: given });
    given[0].fill(0);
    expect(await verifying).toEqual(messages);
    const revealed = await bbs.verifyProof({ ...shown, revealed: pick(messages, [3, 0]) });
    expect([...revealed]).toEqual([...shown.revealed]);
    expect(revealed.get(0)).not.toBe(messages[0]);
  });

  test.each([[[]], [[4]], [[4, 1, 2]], [[4, 3, 2, 1, 0]]])('reveals %j', async (reveal) => {
    const proof = await bbs.deriveProof({ ...request, reveal: Object.freeze(reveal) });
    const revealed = pick(messages, reveal);
    expect(await bbs.verifyProof({ ...shown, proof, revealed: [...revealed] })).toEqual(revealed);
    expect(proof.length).toBe((id === 'bbs-plus' ? 383 : 272) + 32 * (5 - reveal.length));
  });

  test('two proofs share no point or scalar with each other or with the signature', async () => {
    const again = hex(await bbs.deriveProof(request));
    for (const part of `${hex(shown.proof)}${hex(signed.signature)}`.match(/.{24}/g)) {
      expect(again).not.toContain(part);
    }
  });

  test('every input counts', async () => {
    const other = await bbs.generateKey();
    for (const change of [
      { publicKey: other.publicKey },
      { messages: messages.slice(1) },
      { messages: [...messages, utf8('')] },
      { messages: messages.toReversed() },
      ...(signed.header ? [{ header: undefined }] : []),
    ]) {
      await expect(bbs.verify({ ...signed, ...change })).rejects.toEqual(FAILED);
      // By now the right ones are remembered as valid.
      await expect(bbs.deriveProof({ ...request, ...change })).rejects.toEqual(FAILED);
      await expect(bbs.deriveProof({ ...request, ...change })).rejects.toEqual(FAILED);
    }
    for (const change of [
      { publicKey: other.publicKey },
      { nonce: utf8('another') },
      { revealed: pick(messages, [0]) },
      { revealed: pick(messages, [0, 1, 3]) },
      { revealed: pick(messages, [0, 2]) },
      { revealed: pick([...messages, messages[0]], [0, 5]) },
      ...(signed.header ? [{ header: undefined }, { nonce: undefined }] : []),
    ]) {
      await expect(bbs.verifyProof({ ...shown, ...change })).rejects.toEqual(FAILED);
    }
  });

  test('refuses bad indexes', async () => {
    for (const reveal of [
      [1, 1],
      [5],
      [-1],
      [0.5],
      ['0'],
      [Number.NaN],
      new Array(1),
      0,
      undefined,
    ]) {
      await expect(bbs.deriveProof({ ...request, reveal })).rejects.toEqual(INVALID);
    }
    const [m] = messages;
    for (const revealed of [
      [
        [0, m],
        [0, m],
      ],
      [[-1, m]],
      [['0', m]],
      [[0, 'text']],
      [m],
      { 0: m },
      undefined,
    ]) {
      await expect(bbs.verifyProof({ ...shown, revealed })).rejects.toEqual(INVALID);
    }
  });

  test('refuses an option that it would pass over', async () => {
    const misnamed = ptkError('INVALID_INPUT', /unknown option "presentationHeader"/);
    await expect(bbs.verifyProof({ ...shown, presentationHeader: shown.nonce })).rejects.toEqual(
      misnamed,
    );
    await expect(bbs.sign({ key, messages: ['text'] })).rejects.toEqual(
      ptkError('INVALID_INPUT', /TextEncoder/),
    );
    await expect(bbs.sign()).rejects.toEqual(INVALID);
    await expect(bbs.generateKey({ seed: key.exportSecret() })).rejects.toEqual(INVALID);
  });

  test('a key shows no secret, can not be changed, and serves one suite', async () => {
    const secret = key.exportSecret();
    expect(inspect(key, { showHidden: true, getters: true }) + JSON.stringify(key)).not.toMatch(
      new RegExp(`${hex(secret)}|${secret.slice(0, 5).join(',\\s*')}`),
    );
    key.publicKey.fill(0);
    expect((await bbs.importKey(secret)).publicKey).toEqual(key.publicKey);
    const other = await loadBbs(SUITES.find((other) => other !== id));
    await expect(other.sign({ key, messages })).rejects.toEqual(
      ptkError('INVALID_KEY', /each suite/),
    );
    await expect(bbs.sign({ key: { ...key }, messages })).rejects.toEqual(ptkError('INVALID_KEY'));
    await expect(other.verify({ ...signed, header: undefined })).rejects.toEqual(FAILED);
  });

  test('refuses a message more than the limit', async () => {
    const many = numbered(MAX_MESSAGES + 1);
    await expect(bbs.sign({ key, messages: many })).rejects.toEqual(LIMIT);
    await expect(bbs.verify({ ...signed, messages: many })).rejects.toEqual(LIMIT);
    await expect(bbs.deriveProof({ ...request, messages: many })).rejects.toEqual(LIMIT);
    await expect(bbs.verifyProof({ ...shown, revealed: new Map(many.entries()) })).rejects.toEqual(
      LIMIT,
    );
  });
});

test.each(IETF)('%s signs as many messages as the limit, and none', async (id) => {
  const { bbs, key, shown } = await issued(id);
  const { publicKey, header, nonce } = shown;
  for (const [count, reveal] of [
    [MAX_MESSAGES, [0, MAX_MESSAGES - 1]],
    [0, []],
  ]) {
    const messages = numbered(count);
    const signature = await bbs.sign({ key, messages, header });
    const proof = await bbs.deriveProof({ publicKey, signature, messages, header, nonce, reveal });
    const revealed = pick(messages, reveal);
    expect(await bbs.verifyProof({ ...shown, proof, revealed })).toEqual(revealed);
  }
});

/** mcl, with the names of its calls in `calls`. */
async function watchedBackend() {
  const calls = [];
  const watch = (object) =>
    new Proxy(object, {
      get(target, name) {
        const value = target[name];
        if (['g1', 'g2'].includes(name)) return parts[name];
        if (typeof value !== 'function') return value;
        return (...args) => calls.push(name) && value(...args);
      },
    });
  const mcl = await backends.mcl();
  const parts = { g1: watch(mcl.g1), g2: watch(mcl.g2) };
  return { calls, backend: watch(mcl) };
}

test('the length of a proof or commitment buys no curve work past the limit', async () => {
  const { calls, backend } = await watchedBackend();
  const { bbs, key, shown } = await issued(IETF[0], { backend });
  const padded = (bytes, scalars) => Buffer.concat([bytes, Buffer.alloc(32 * scalars, 1)]);
  const { commitment } = await bbs.blind.commit({ committedMessages: [] });
  calls.length = 0;
  const proof = padded(shown.proof, MAX_MESSAGES - 4);
  await expect(bbs.verifyProof({ ...shown, proof })).rejects.toEqual(LIMIT);
  await expect(
    bbs.blind.verifyProof({ ...shown, proof: padded(proof, 1), issuerCount: 5 }),
  ).rejects.toEqual(LIMIT);
  await expect(bbs.blind.verifyProof({ ...shown, issuerCount: 1e9 })).rejects.toEqual(FAILED);
  await expect(
    bbs.blind.sign({ key, messages: numbered(1), commitment: padded(commitment, MAX_MESSAGES) }),
  ).rejects.toEqual(LIMIT);
  expect(calls).toEqual([]);
});

test('generators are made once, and only deriveProof remembers a verdict', async () => {
  const { calls, backend } = await watchedBackend();
  const { bbs, signed, request, shown } = await issued(IETF[0], { backend });
  async function pairings(call) {
    calls.length = 0;
    await call();
    expect(calls).not.toContain('mapToGroup');
    return calls.filter((name) => name === 'productOfPairings').length;
  }
  expect(await pairings(() => bbs.deriveProof(request))).toBe(0);
  expect(await pairings(() => bbs.verify(signed))).toBe(1);
  await bbs.verifyProof(shown);
  expect(await pairings(() => bbs.verifyProof(shown))).toBe(1);
});

test('ids and back ends', async () => {
  expect(await loadBbs()).toMatchObject({ suite: IETF[0], backend: 'mcl' });
  expect(
    await loadBbs('BBS_BLS12381G1_XOF:SHAKE-256_SSWU_RO_', { backend: 'noble' }),
  ).toMatchObject({ suite: IETF[1], backend: 'noble' });
  expect(await loadBbs('bbs+')).toMatchObject({ suite: 'bbs-plus', backend: 'mattr' });
  for (const args of [
    ['bbs'],
    ['bbs-plus', { backend: 'noble' }],
    [IETF[0], { backend: 'mattr' }],
  ]) {
    await expect(loadBbs(...args)).rejects.toEqual(ptkError('UNSUPPORTED'));
  }
});
