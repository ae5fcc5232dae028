import * as pp from '@ptk/privacypass';
import { expect, onTestFinished, test, vi } from 'vitest';
import { hex, ptkError } from '#support/vectors';
import { KEYS, NAMES, network, PAGE, tokenOf, withToken } from './helpers.js';

const failed = (message) => ptkError('VERIFICATION_FAILED', message);
const offersOf = (response) => pp.parseWwwAuthenticate(response.headers.get('www-authenticate'));
const askedKeys = async (origin) =>
  offersOf(await origin.challenge(new Request(PAGE))).map(({ tokenKey }) => tokenKey);

test.each([1, 2, 5])(
  'a token of type %i is spent once, however many ask at a time',
  async (type) => {
    const { page, origin, store } = await network([KEYS[type]]);
    const token = await tokenOf(KEYS[type]);
    const responses = await Promise.all(Array.from({ length: 10 }, () => page(withToken(token))));
    expect(responses.map(({ status }) => status).toSorted()).toEqual([200, ...Array(9).fill(401)]);
    await expect(origin.redeem(withToken(token))).rejects.toEqual(failed(/spent/));
    const { tokenKeyId, nonce } = pp.decodeToken(token);
    expect(await store.list()).toEqual([
      { key: `privacypass/spent/${hex(tokenKeyId)}/${hex(nonce)}`, value: Uint8Array.of(1) },
    ]);
  },
);

test('a bad token gets the challenge, and spends nothing', async () => {
  const { page, origin, store } = await network([KEYS[5], KEYS[2]]);
  const good = await tokenOf(KEYS[5]);
  const requests = [
    new Request(PAGE),
    new Request(PAGE, { headers: { authorization: 'Bearer x' } }),
    ...[
      good.with(-1, good.at(-1) ^ 1),
      good.subarray(1),
      await tokenOf(KEYS[1]),
      await tokenOf(await pp.generateIssuerKey(5)),
      await tokenOf(KEYS[5], { originInfo: [] }),
      await tokenOf(KEYS[5], { issuerName: 'other.example' }),
      await tokenOf(KEYS[5], { redemptionContext: new Uint8Array(32) }),
    ].map((token) => withToken(token)),
  ];
  for (const request of requests) {
    await expect(origin.redeem(request)).rejects.toEqual(failed(/token/i));
    const response = await page(request);
    expect([response.status, response.headers.get('cache-control')]).toEqual([401, 'no-store']);
    expect(
      offersOf(response).map(({ challenge }) => pp.decodeChallenge(challenge).tokenType),
    ).toEqual([5, 2]);
  }
  expect(await store.list()).toEqual([]);
  expect((await page(withToken(good))).status).toBe(200);
});

test('a store that fails lets nobody in, and is not blamed on the token', async () => {
  const { origin, store } = await network([KEYS[5]]);
  const handler = vi.fn();
  await store.close();
  await expect(origin.protect(handler)(withToken(await tokenOf(KEYS[5])))).rejects.toThrow(
    /closed/,
  );
  expect(handler).not.toHaveBeenCalled();
});

test('the first context is asked for, and all are accepted', async () => {
  const [now, before, stale] = [3, 2, 1].map((n) => new Uint8Array(32).fill(n));
  const { origin } = await network([KEYS[5]], {
    origin: { redemptionContext: async () => [now, before] },
  });
  const [{ challenge }] = offersOf(await origin.challenge(new Request(PAGE)));
  expect(pp.decodeChallenge(challenge).redemptionContext).toEqual(now);
  const redeem = async (redemptionContext) =>
    origin.redeem(withToken(await tokenOf(KEYS[5], { redemptionContext })));
  for (const context of [now, before])
    expect(await redeem(context)).toMatchObject({ tokenType: 5 });
  await expect(redeem(stale)).rejects.toEqual(failed(/another challenge/));

  const forgetful = await network([KEYS[5]], {
    origin: { redemptionContext: () => new Uint8Array() },
  });
  await expect(forgetful.page(withToken(await tokenOf(KEYS[5])))).rejects.toEqual(
    ptkError('INVALID_INPUT'),
  );
});

test("a rotation, from the new key's start to the old key's end", async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: 0 });
  onTestFinished(() => void vi.useRealTimers());
  const [old, next] = [
    KEYS[5],
    await pp.generateIssuerKey(5, { notBefore: 100, besides: [KEYS[5]] }),
  ];
  const { origin, store } = await network([next, old]);
  expect(await askedKeys(origin)).toEqual([old.publicKey]);
  vi.setSystemTime(100_000);
  expect(await askedKeys(origin)).toEqual([next.publicKey]);

  const [spent, unspent, fresh] = [await tokenOf(old), await tokenOf(old), await tokenOf(next)];
  for (const token of [spent, fresh]) await origin.redeem(withToken(token));
  await store.transaction(async ({ put }) => {
    for (let i = 0; i < 1500; i++)
      await put(`privacypass/spent/${hex(pp.tokenKeyId(old))}/${i}`, Uint8Array.of(1));
  });
  expect(await pp.retireKey(store, old)).toBe(1501);
  for (const token of [spent, unspent])
    await expect(origin.redeem(withToken(token))).rejects.toEqual(failed(/retired/));
  await expect(origin.redeem(withToken(fresh))).rejects.toEqual(failed(/spent/));
  await pp.retireKey(store, next);
  await expect(askedKeys(origin)).rejects.toEqual(ptkError('INVALID_KEY', /retired/));
});

test("an origin takes type 2 keys from the issuer's directory, for as long as that says", async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: 0 });
  onTestFinished(() => void vi.useRealTimers());
  const { fetch, store, log } = await network([KEYS[1], KEYS[2]], { issuer: { maxAge: 10 } });
  const origin = pp.createOrigin({
    ...NAMES,
    store,
    keys: pp.keysFromDirectory('issuer.example', { fetch }),
  });
  expect(await Promise.all([askedKeys(origin), askedKeys(origin)])).toEqual([
    [KEYS[2].publicKey],
    [KEYS[2].publicKey],
  ]);
  await origin.redeem(withToken(await tokenOf(KEYS[2])));
  expect(log).toHaveLength(1);
  vi.setSystemTime(10_000);
  await askedKeys(origin);
  expect(log).toHaveLength(2);
});

test('an expired directory serves for an hour while the issuer fails', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: 0 });
  onTestFinished(() => void vi.useRealTimers());
  const net = await network([KEYS[2]], { issuer: { maxAge: 10 } });
  const fetch = vi.fn(() => new Response(null, { status: 503 })).mockImplementationOnce(net.fetch);
  const keys = pp.keysFromDirectory('issuer.example', { fetch });
  const first = await keys();
  vi.setSystemTime(3_600_000);
  expect([await keys(), await keys()]).toEqual([first, first]);
  expect(fetch).toHaveBeenCalledTimes(2);
  vi.setSystemTime(3_610_000);
  await expect(keys()).rejects.toEqual(ptkError('IO', /503/));
});

test('a secret key in the place of a public one is never sent', async () => {
  const { store } = await network([KEYS[2]]);
  const origin = pp.createOrigin({
    ...NAMES,
    store,
    keys: [{ tokenType: 2, publicKey: KEYS[2].exportSecret() }],
  });
  await expect(askedKeys(origin)).rejects.toEqual(ptkError('INVALID_KEY'));
});

test('a public key is used as it was when it was given', async () => {
  const [token, challenge] = [
    await tokenOf(KEYS[2]),
    pp.encodeChallenge({ tokenType: 2, ...NAMES }),
  ];
  const { store, fetch } = await network([KEYS[2]]);
  const listed = pp.keysFromDirectory('issuer.example', { fetch });
  const keys = await listed();
  const origin = pp.createOrigin({ ...NAMES, store, keys });
  const verifying = pp.verifyToken(keys, challenge, token);
  keys[0].publicKey.fill(0);
  expect(await verifying).toEqual(pp.decodeToken(token));
  expect(await askedKeys(origin)).toEqual([KEYS[2].publicKey]);
  expect(await listed()).toEqual([{ tokenType: 2, publicKey: KEYS[2].publicKey }]);
});

test('options that would fail later, or bind nothing, are refused at once', async () => {
  const { store } = await network([KEYS[5]]);
  const create = (changes) => () =>
    pp.createOrigin({ ...NAMES, store, keys: [KEYS[5]], ...changes });
  expect(create({ keys: [{ tokenType: 5, publicKey: KEYS[5].publicKey }] })).toThrow(
    ptkError('INVALID_KEY', /secret key/),
  );
  expect(create({ keys: Array(129).fill(KEYS[2]) })).toThrow(ptkError('LIMIT'));
  for (const changes of [
    { originInfo: undefined },
    { store: 'memory:' },
    { redemptionContext: new Uint8Array(32) },
    { context: 1 },
  ]) {
    expect(create(changes)).toThrow(ptkError('INVALID_INPUT'));
  }
});
