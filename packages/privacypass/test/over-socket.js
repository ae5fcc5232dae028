// A client on the platform's own fetch. client.test.ts runs it with --expose-gc.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { getRequestListener } from '@hono/node-server';
import * as pp from '@ptk/privacypass';
import { openStore } from '@ptk/store';

const server = createServer().listen(0, '127.0.0.1');
await once(server, 'listening');
const name = `127.0.0.1:${server.address().port}`;
const url = `http://${name}`;

const [keys, store] = [[await pp.generateIssuerKey(5)], await openStore('memory:')];
const issuer = pp.createIssuer({ keys, authorize: () => true });
let reached = () => {};
const PAGES = {
  '/moved': () => Response.redirect(`${url}/done`),
  '/done': () => new Response('/done'),
  '/no-head': () => new Promise(() => {}),
  '/no-end': () =>
    new Response(new ReadableStream({ start: (body) => body.enqueue(Uint8Array.of(1)) })),
};
const pathOf = (request) => new URL(request.url).pathname;
const page = pp
  .createOrigin({ issuerName: name, originInfo: [name], keys, store })
  .protect((request) => {
    reached();
    return PAGES[pathOf(request)]();
  });
const route = (request) => (pathOf(request) in PAGES ? page : issuer.fetch)(request);
server.on('request', getRequestListener(route, { overrideGlobalObjects: false }));

const client = pp.createClient({ issuers: [url] });
const get = async (path, signal) => (await client.fetch(url + path, { signal })).text();
console.log(`${await get('/moved')}, for ${(await store.list()).length} tokens`);

for (const path of ['/no-head', '/no-end']) {
  const controller = new AbortController();
  const outcome = get(path, controller.signal).catch((error) => error.name);
  await new Promise((resolve) => {
    reached = resolve;
  });
  for (let i = 0; i < 3; i++) await sleep(50).then(globalThis.gc);
  controller.abort();
  console.log(await outcome);
}
server.closeAllConnections();
server.close();
