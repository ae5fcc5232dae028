import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { createClient } from '@ptk/privacypass';
import { expect, onTestFinished, test } from 'vitest';
import { freshPostgres, hasPostgres } from '#support/postgres';
import { root } from '#support/vectors';
import { failure, workspace } from './workspace.js';

const ACCEPTED = 'The token was good, and is now spent.\n';

function setUp() {
  const space = workspace();
  const serve = (flags, env) => space.start(`token serve --port 0 ${flags}`, env);
  return { ...space, serve };
}

const NAME = '--name site.example';

/** The Authorization header of an unspent token, from a server that is named site.example. */
async function unspent(url) {
  function send(request) {
    if (request.headers.has('authorization'))
      return new Response(request.headers.get('authorization'));
    return fetch(request.url === 'https://site.example/' ? url : request);
  }
  const client = createClient({ issuers: [{ url, name: 'site.example' }], fetch: send });
  return (await client.fetch('https://site.example/')).text();
}

async function redeem(url, authorization) {
  const response = await fetch(url, { headers: { authorization } });
  return `${response.status} ${await response.text()}`;
}
const [GOOD, SPENT] = [`200 ${ACCEPTED}`, '401 the token is spent\n'];

test.each([1, 2, 5])('type %i: the whole flow, on loopback, with one batch', async (type) => {
  const { serve, ptk } = setUp();
  const { url, stop } = await serve(`--type ${type}`);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const { status, stdout, stderr } = ptk(`token fetch ${url} --count 2`);
  expect([status, stdout]).toEqual([0, ACCEPTED + ACCEPTED]);
  expect(stderr.match(/\d+$/gm).join()).toBe('401,200,200,200,401,200');
  expect(await stop('SIGTERM')).toBe(0);
});

test('a spent token stays spent after a kill, until its key is retired', async () => {
  const { serve, ptk } = setUp();
  const flags = `--key token-key-2.json --store spent.db ${NAME}`;
  const first = await serve(flags);
  const [a, b, c] = [await unspent(first.url), await unspent(first.url), await unspent(first.url)];
  expect(await redeem(first.url, a)).toBe(GOOD);
  await first.stop('SIGKILL');
  const { url } = await serve(`${flags} --key token-key-1.json`);
  expect([await redeem(url, a), await redeem(url, b)]).toEqual([SPENT, GOOD]);
  expect(ptk('token retire --key token-key-2.json --store spent.db').stdout).toMatch(
    /^deleted: 2$/m,
  );
  for (const token of [a, c]) expect(await redeem(url, token)).toMatch(/^401 .*retired/);
  expect(await redeem(url, await unspent(url))).toBe(GOOD);
});

test('a record of version 1 still counts', async () => {
  const { serve, read } = setUp();
  const { url } = await serve(
    `--key token-key-2.json --key token-key-1.json --store token-store.sqlite ${NAME}`,
  );
  const { spent, unspent, retired } = JSON.parse(read('token-headers.json'));
  expect([await redeem(url, spent), await redeem(url, unspent)]).toEqual([SPENT, GOOD]);
  expect(await redeem(url, retired)).toMatch(/^401 .*retired/);
});

for (const [name, locate] of [
  ['SQLite', () => 'spent.db'],
  ['PostgreSQL', freshPostgres],
]) {
  test.skipIf(name === 'PostgreSQL' && !hasPostgres)(
    `of 100 redemptions at once in two processes on ${name}, one succeeds`,
    async () => {
      const { serve } = setUp();
      const env = { PTK_STORE: await locate() };
      const servers = await Promise.all(
        [1, 2].map(() => serve(`--key token-key-2.json ${NAME}`, env)),
      );
      for (let round = 0; round < 3; round++) {
        const token = await unspent(servers[0].url);
        const outcomes = await Promise.all(
          Array.from({ length: 100 }, (_, i) => redeem(servers[i % 2].url, token)),
        );
        expect(outcomes.toSorted()).toEqual([GOOD, ...Array(99).fill(SPENT)]);
      }
    },
  );
}

test('separate roles, with an access token and limits', async () => {
  const { serve, ptk, write } = setUp();
  write('access', 'hunter2\n');
  const issuer = await serve('--role issuer --access-token access --max-batch 2');
  const origin = await serve(`--role origin --issuer ${issuer.url} --store spent.db`);
  const get = (flags) => ptk(`token fetch ${origin.url}${flags}`);
  expect(get('')).toEqual(failure(2, /asks for a token of type 2 .*--issuer/));
  expect(get(` --issuer ${issuer.url}`)).toEqual(failure(2, /status 403/));
  const { stdout, stderr } = get(` --issuer ${issuer.url} --access-token access --count 3`);
  expect(stdout).toBe(ACCEPTED.repeat(3));
  expect(stderr).toMatch(/token-request: 413/);
  expect(stderr).not.toMatch(/hunter2/);
});

test('fetch gives up on a silent origin', async () => {
  const silent = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void silent.close());
  await once(silent, 'listening');
  expect(
    workspace().ptk(`token fetch http://127.0.0.1:${silent.address().port}/ --timeout 1`),
  ).toEqual(failure(2, /longer than --timeout/));
});

test('wrong usage', async () => {
  const { serve, ptk } = setUp();
  const { port } = new URL((await serve('--type 5')).url);
  for (const [command, message] of [
    [`serve --type 5 --port ${port}`, /in use/],
    ['serve --port 0 --key token-key-1.json --store memory:', /restart/],
    ['serve --port 0 --key token-key-1.json --key token-key-1.json', /tell them apart/],
    ['serve --port 0 --key oprf-poprf-key.json', /token-key/],
    ['serve --port 0 --role origin', /--issuer/],
    ['fetch http://ada:hunter2@127.0.0.1/', /^(?!.*hunter2).*password/s],
    ['keygen --out k --not-before 2027-02-30', /--not-before/],
    ['keygen --out k --not-before 2030', /--not-before/],
    [`fetch http://127.0.0.1:${port}/ --out absent/page`, /^ptk: error: can't write/],
    ['retire --key token-key-1.json --store absent.db', /absent\.db/],
  ]) {
    expect(ptk(`token ${command}`)).toEqual(failure(2, message));
  }
});

test("the examples in the commands' help, on free ports", async () => {
  const { serve, ptk } = setUp();
  const { commands } = JSON.parse(readFileSync(`${root}packages/cli/oclif.manifest.json`, 'utf8'));
  const examples = (name) =>
    commands[`token:${name}`].examples.map((line) => line.replace('<%= config.bin %> ', ''));
  for (const line of examples('keygen')) expect(ptk(line).status).toBe(0);
  for (const line of examples('serve')) {
    const { url } = await serve(line.replace(/^token serve|--port \d+/g, ''));
    expect(ptk(examples('fetch')[0].replace('http://127.0.0.1:8787/', url)).stdout).toBe(ACCEPTED);
  }
  expect(ptk(examples('retire')[0]).stdout).toMatch(/^deleted: 1$/m);
});
