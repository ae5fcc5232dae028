import { spawnSync } from 'node:child_process';
import * as pp from '@ptk/privacypass';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ptkError, root } from '#support/vectors';
import { KEYS, NAMES, network, PAGE } from './helpers.js';

const challenging = (...offers) =>
  new Response(null, {
    status: 401,
    headers: { 'www-authenticate': pp.formatWwwAuthenticate(offers) },
  });
const offerOf = (changes = {}) => ({
  challenge: pp.encodeChallenge({ tokenType: 5, ...NAMES, ...changes }),
});

test.each([1, 2, 5])(
  'type %i: it sends the request again, and one batch serves three',
  async (type) => {
    const { client, log } = await network([KEYS[type]]);
    const { fetch } = client({ batchSize: 3 });
    for (const body of ['1', '2', '3', '4'])
      expect(await (await fetch(PAGE, { method: 'POST', body })).text()).toBe(`Hello${body}`);
    const [cached, fresh] = [
      ['page 401', 'page 200'],
      ['request 200', 'page 200'],
    ];
    expect(log).toEqual([
      'page 401',
      'directory 200',
      ...fresh,
      ...cached,
      ...cached,
      'page 401',
      ...fresh,
    ]);
  },
);

test("each side's credentials go to it alone", async () => {
  const { client, requests } = await network([KEYS[5]]);
  await client({ issuers: [{ url: 'issuer.example', headers: { 'x-member': 'ada' } }] }).fetch(
    PAGE,
    { headers: { cookie: 'a=1' } },
  );
  expect(requests.map(({ headers }) => [headers.get('cookie'), headers.get('x-member')])).toEqual([
    ['a=1', null],
    [null, null],
    [null, 'ada'],
    ['a=1', null],
  ]);
  expect(requests.map(({ redirect }) => redirect)).toEqual([
    'follow',
    'manual',
    'manual',
    'follow',
  ]);
});

test.each([
  ['another issuer', { issuerName: 'other.example' }, PAGE],
  ["another port of the issuer's", { issuerName: 'issuer.example:8443' }, PAGE],
  ['another origin', { originInfo: ['other.example'] }, PAGE],
  ['the origin, without HTTPS', {}, 'http://origin.example/'],
  ['the origin, without HTTPS on its port', {}, 'http://origin.example:443/'],
  ['an unknown type', { tokenType: 0xda7a }, PAGE],
])('a challenge for %s is left unanswered', async (_, changes, url) => {
  const urls = [];
  const fetch = (request) => urls.push(request.url) && challenging(offerOf(changes));
  expect((await pp.createClient({ issuers: ['issuer.example'], fetch }).fetch(url)).status).toBe(
    401,
  );
  expect(urls).toEqual([url]);
});

test('it passes over grease, compares names as hosts, finds the key itself, and tries once', async () => {
  const net = await network([KEYS[5]]);
  const sent = [];
  const offer = offerOf({
    issuerName: 'ISSUER.example:443',
    originInfo: ['a.example', 'Origin.Example:443'],
  });
  function fetch(request) {
    if (request.url !== PAGE) return net.fetch(request);
    sent.push(request.headers.get('authorization'));
    return challenging({ challenge: Uint8Array.of(0, 0, 7) }, offer);
  }
  expect((await net.client({ fetch }).fetch(PAGE)).status).toBe(401);
  expect(sent).toHaveLength(2);
  expect(
    await pp.verifyToken([KEYS[5]], offer.challenge, pp.parseAuthorization(sent[1])),
  ).toMatchObject({ tokenType: 5 });
});

test('it follows a rotation, and refuses a key that only the origin names', async () => {
  const next = await pp.generateIssuerKey(5, { besides: [KEYS[5]] });
  let [listed, asked] = [[KEYS[5]], [KEYS[5]]];
  const { client } = await network(() => listed, { origin: { keys: () => asked } });
  const { fetch } = client({ batchSize: 2 });
  expect((await fetch(PAGE)).status).toBe(200);
  asked = [next];
  await expect(fetch(PAGE)).rejects.toEqual(ptkError('VERIFICATION_FAILED', /directory/));
  listed = [next];
  expect((await fetch(PAGE)).status).toBe(200);
});

test('it asks for one token if the batch is refused, and gives up on a 403', async () => {
  const small = await network([KEYS[5]], { issuer: { maxBatchSize: 2 } });
  const { fetch } = small.client({ batchSize: 4 });
  for (let i = 0; i < 3; i++) expect((await fetch(PAGE)).status).toBe(200);
  expect(small.log.filter((line) => line.startsWith('request'))).toEqual([
    'request 422',
    'request 200',
    'request 200',
  ]);
  const closed = await network([KEYS[5]], { issuer: { authorize: () => false } });
  await expect(closed.client().fetch(PAGE)).rejects.toEqual(ptkError('IO', /403/));
  expect(closed.log.at(-2)).toBe('directory 200');
});

const headers = { 'content-type': 'application/private-token-response' };
test.each([
  [
    'a changed proof',
    'VERIFICATION_FAILED',
    (body) => new Response(body.with(40, body[40] ^ 1), { headers }),
  ],
  ['another media type', 'INVALID_INPUT', (body) => new Response(body)],
  [
    'no end',
    'LIMIT',
    (body) =>
      new Response(new ReadableStream({ pull: (stream) => stream.enqueue(body) }), { headers }),
  ],
  ['a redirect', 'IO', () => Response.redirect('https://other.example/', 307)],
  ['no connection', 'IO', () => Promise.reject(new TypeError('fetch failed'))],
])("an issuer's answer with %s is refused", async (_, code, change) => {
  const net = await network([KEYS[5]]);
  async function fetch(request) {
    const response = await net.fetch(request);
    return request.method === 'POST'
      ? change(new Uint8Array(await response.arrayBuffer()))
      : response;
  }
  await expect(net.client({ fetch }).fetch(PAGE)).rejects.toEqual(ptkError(code));
});

test("after a redirect the token goes to the challenger, without the first server's cookies", async () => {
  const net = await network([KEYS[5]]);
  async function fetch(request) {
    if (!request.url.includes('first.example')) return net.fetch(request);
    return Object.defineProperties(await net.fetch(new Request(PAGE)), {
      redirected: { value: true },
      url: { value: PAGE },
    });
  }
  const client = net.client({ fetch });
  expect(
    (await client.fetch('https://first.example/', { headers: { cookie: 'a=1' } })).status,
  ).toBe(200);
  expect(net.requests.at(-1).headers.has('cookie')).toBe(false);
  expect((await client.fetch('https://first.example/', { method: 'POST' })).status).toBe(401);
});

test('calls at one time share a batch, and no token', async () => {
  const { client, log } = await network([KEYS[5]]);
  const { fetch } = client({ batchSize: 4 });
  const responses = await Promise.all(Array.from({ length: 8 }, () => fetch(PAGE)));
  expect(responses.map(({ status }) => status)).toEqual(Array(8).fill(200));
  expect(log.filter((line) => line.startsWith('request'))).toHaveLength(2);
});

test('a key that has not started is passed over for the next challenge', async () => {
  const early = await pp.generateIssuerKey(5, { notBefore: 4e9 });
  const net = await network([early, KEYS[1]]);
  const fetch = (request) =>
    request.url === PAGE && !request.headers.has('authorization')
      ? challenging({ ...offerOf(), tokenKey: early.publicKey }, offerOf({ tokenType: 1 }))
      : net.fetch(request);
  expect((await net.client({ fetch }).fetch(PAGE)).status).toBe(200);
  expect(pp.parseAuthorization(net.requests.at(-1).headers.get('authorization'))[1]).toBe(1);
});

test("the issuer's headers stay at its own origin, and no referrer leaks", async () => {
  const net = await network([KEYS[5]]);
  const seen = [];
  async function fetch(request) {
    seen.push([new URL(request.url).host, request.headers.get('x-member'), request.referrerPolicy]);
    if (request.method === 'POST') return net.issuer.fetch(request);
    const response = await net.fetch(request);
    if (request.url === PAGE) return response;
    return Response.json({
      ...(await response.json()),
      'issuer-request-uri': 'https://other.example/token-request',
    });
  }
  const issuers = [{ url: 'issuer.example', headers: { 'x-member': 'ada' } }];
  expect(
    (await net.client({ fetch, issuers }).fetch(PAGE, { referrerPolicy: 'no-referrer' })).status,
  ).toBe(200);
  expect(seen).toEqual(
    ['origin', 'issuer', 'other', 'origin'].map((name) => [`${name}.example`, null, 'no-referrer']),
  );
});

test("a silent issuer ends with the caller's signal, or after 30 seconds", async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const asked = vi.fn(() => new Promise(() => {}));
  const fetch = (request) => (request.url === PAGE ? challenging(offerOf()) : asked());
  const [client, controller] = [
    pp.createClient({ issuers: ['issuer.example'], fetch }),
    new AbortController(),
  ];
  const [patient, hasty] = [{}, controller].map(({ signal }) =>
    client.fetch(PAGE, { signal }).catch((error) => error),
  );
  await vi.waitFor(() => expect(asked).toHaveBeenCalled());
  controller.abort('enough');
  expect(await hasty).toBe('enough');
  await vi.advanceTimersByTimeAsync(30_000);
  expect(await patient).toEqual(ptkError('IO', /in time/));
});

test('over a socket, it follows a redirect behind a token, and a signal outlives garbage collection', () => {
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ['--expose-gc', `${root}packages/privacypass/test/over-socket.js`],
    { encoding: 'utf8', timeout: 60_000 },
  );
  expect(stdout, stderr).toBe('/done, for 2 tokens\nAbortError\nAbortError\n');
});

test('a directory of over 256 KiB is refused', async () => {
  const fetch = (request) =>
    request.url === PAGE ? challenging(offerOf()) : new Response(' '.repeat(2 ** 18 + 1));
  await expect(pp.createClient({ issuers: ['issuer.example'], fetch }).fetch(PAGE)).rejects.toEqual(
    ptkError('LIMIT'),
  );
});

test('bad options are refused, and no credential is quoted', () => {
  for (const issuers of [
    undefined,
    [],
    ['ftp://a.example'],
    ['https://a.example/path'],
    ['https://ada:hunter2@a.example'],
    [{ url: 'a.example', headers: { a: 'hunter2\nx' } }],
  ]) {
    expect(() => pp.createClient({ issuers })).toThrow(
      ptkError('INVALID_INPUT', /^(?!.*hunter2)/s),
    );
  }
});
