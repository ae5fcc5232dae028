import { inspect } from 'node:util';
import * as pp from '@ptk/privacypass';
import { expect, test, vi } from 'vitest';
import { ptkError } from '#support/vectors';
import { KEYS, requestFor } from './helpers.js';

const DIRECTORY = 'https://issuer.example/.well-known/private-token-issuer-directory';
const issuerOf = (options = {}) =>
  pp.createIssuer({ keys: Object.values(KEYS), authorize: () => true, ...options });
const post = ({ request, mediaType }) =>
  new Request('https://issuer.example/token-request', {
    method: 'POST',
    headers: { 'content-type': mediaType },
    body: request,
    duplex: 'half',
  });
const statusOf = async (asked, options) => (await issuerOf(options).fetch(post(asked))).status;

test('the directory lists the current keys in order, and no secret', async () => {
  const next = await pp.generateIssuerKey(5, { notBefore: 2e9, besides: [KEYS[5]] });
  let keys = [KEYS[5]];
  const issuer = issuerOf({ keys: async () => keys, maxAge: 9, requestPath: '/v1/sign' });
  keys = [next, KEYS[5]];
  const response = await issuer.fetch(new Request(DIRECTORY));
  expect(Object.fromEntries(response.headers)).toEqual({
    'content-type': 'application/private-token-issuer-directory',
    'cache-control': 'max-age=9',
  });
  const listed = (key) => ({
    'token-type': 5,
    'token-key': `${Buffer.from(key.publicKey).toString('base64url')}=`,
  });
  expect(await response.json()).toEqual({
    'issuer-request-uri': '/v1/sign',
    'token-keys': [{ ...listed(next), 'not-before': 2e9 }, listed(KEYS[5])],
  });
  expect(inspect(next, { showHidden: true, depth: 9 })).not.toMatch(/Uint8Array/);
});

test('only true from the hook gives tokens, and it is told how many', async () => {
  const asked = await requestFor(KEYS[5], { count: 3 });
  const authorize = vi.fn(async () => true);
  expect(await statusOf(asked, { authorize })).toBe(200);
  expect(authorize).toHaveBeenCalledExactlyOnceWith(expect.any(Request), { count: 3 });
  for (const verdict of [false, undefined, 'no', 1, {}])
    expect(await statusOf(asked, { authorize: () => verdict })).toBe(403);
  expect(await statusOf(asked, { authorize: () => new Response(null, { status: 429 }) })).toBe(429);
  await expect(
    statusOf(asked, { authorize: () => Promise.reject(new Error('down')) }),
  ).rejects.toThrow('down');
  expect(() => pp.createIssuer({ keys: [KEYS[5]] })).toThrow(
    ptkError('INVALID_INPUT', /authorize/),
  );
});

test('bad requests get their statuses, and do not reach the hook', async () => {
  const authorize = vi.fn(() => true);
  const options = { authorize, maxBatchSize: 2 };
  const asked = await requestFor(KEYS[5]);
  const { request } = asked;
  const cases = [
    [415, { ...asked, mediaType: 'text/plain' }],
    [422, { ...asked, request: undefined }],
    [422, { ...asked, request: request.with(1, 9) }],
    [422, { ...asked, request: request.with(2, request[2] ^ 1) }],
    [422, await requestFor(KEYS[5], { count: 3 })],
    [422, await requestFor(KEYS[5], { count: 3, format: 'generic' })],
    [422, await requestFor(KEYS[5], { count: 30 })],
    [413, await requestFor(KEYS[2], { count: 3 })],
    [
      413,
      {
        ...asked,
        request: new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(100)) }),
      },
    ],
    [
      400,
      {
        ...asked,
        request: new ReadableStream({ pull: (stream) => stream.error(new Error('reset')) }),
      },
    ],
  ];
  for (const [status, bad] of cases) expect(await statusOf(bad, options)).toBe(status);
  expect(authorize).not.toHaveBeenCalled();
  expect(await statusOf({ ...asked, request: request.slice().fill(0, 3) })).toBe(422);
  const { fetch } = issuerOf();
  expect((await fetch(new Request('https://issuer.example/token-request'))).status).toBe(405);
  expect((await fetch(new Request(DIRECTORY, { method: 'PUT' }))).status).toBe(405);
  expect((await fetch(new Request('https://issuer.example/'))).status).toBe(404);
});

test('a generic batch is answered as far as it is good', async () => {
  const asked = await requestFor(KEYS[5], { count: 3, format: 'generic' });
  // The first names another key, and the second is the identity.
  const request = asked.request.with(4, asked.request[4] ^ 1).fill(0, 40, 72);
  const response = await issuerOf().fetch(post({ ...asked, request }));
  expect(response.status).toBe(206);
  expect(await asked.finalize(new Uint8Array(await response.arrayBuffer()))).toHaveLength(1);
  expect(await statusOf({ ...asked, request: request.fill(0, 75) })).toBe(400);
});

test('keys that a request could not tell apart are refused, and besides avoids them', async () => {
  const keys = [];
  while (keys.length < 100) keys.push(await pp.generateIssuerKey(5, { besides: keys }));
  expect(new Set(keys.map((key) => pp.tokenKeyId(key)[31])).size).toBe(100);
  const twin = await pp.importIssuerKey(5, keys[0].exportSecret());
  for (const bad of [[keys[0], twin], [], [{ tokenType: 2, publicKey: KEYS[2].publicKey }]]) {
    expect(() => issuerOf({ keys: bad })).toThrow(ptkError('INVALID_KEY'));
  }
});

test('type 2 takes 2048 bits alone', async () => {
  const { getBlindRsa } = await import('@ptk/keys/blind-rsa');
  const large = await getBlindRsa().generateKey({ bits: 3072 });
  await expect(pp.importIssuerKey(2, large.exportSecret())).rejects.toEqual(
    ptkError('INVALID_KEY'),
  );
  await expect(requestFor({ tokenType: 2, publicKey: large.publicKey })).rejects.toEqual(
    ptkError('INVALID_KEY'),
  );
});

test('a secret may be wiped as soon as it is given', async () => {
  for (const { tokenType, publicKey, exportSecret } of Object.values(KEYS)) {
    const secret = exportSecret();
    const key = pp.importIssuerKey(tokenType, secret);
    secret.fill(0);
    expect((await key).publicKey).toEqual(publicKey);
  }
});

test('keys and batches have limits', async () => {
  expect(() => issuerOf({ keys: Array(129).fill(KEYS[5]) })).toThrow(ptkError('LIMIT'));
  await expect(pp.generateIssuerKey(5, { besides: Array(128).fill(KEYS[5]) })).rejects.toEqual(
    ptkError('LIMIT'),
  );
  expect(() => issuerOf({ maxBatchSize: 4097 })).toThrow(ptkError('INVALID_INPUT'));
  await expect(requestFor(KEYS[5], { count: 4097 })).rejects.toEqual(ptkError('INVALID_INPUT'));
  const { request, format, finalize } = await requestFor(KEYS[5], { count: 65 });
  expect(() => pp.issueTokens([KEYS[5]], request, { format })).toThrow(ptkError('LIMIT'));
  await expect(finalize(new Uint8Array(259 * 4096 + 5))).rejects.toEqual(ptkError('LIMIT'));
});
