// One directory for bench/transparency.js, with a client and an auditor. All calls go
// through the Fetch handler, without a socket.
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Kms } from '@ptk/kms';
import { openStore } from '@ptk/store';
import { createClient, createDirectory, openAuditor } from '@ptk/transparency';
import { loadVrf } from '@ptk/vrf';
import { median } from './report.js';

const URL = 'http://directory.test/';

const folder = mkdtempSync(join(tmpdir(), 'ptk-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
const path = join(folder, 'directory.sqlite');
const store = await openStore(path);
const directory = await createDirectory({ store, kms: await Kms.open({ store, cleartext: true }) });
const auditor = await openAuditor({
  url: URL,
  store: await openStore('memory:'),
  fetch: directory.fetch,
});
const vrf = await loadVrf();
const vrfKey = vrf.generateKey();

const post = (route, body) => new Request(`${URL}v1/${route}`, { method: 'POST', body });

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function send(changes) {
  const requests = changes.map((change) => post('changes', change));
  const accept = await timed(async () => {
    for (const response of await Promise.all(requests.map(directory.fetch))) {
      if (!response.ok) throw new Error(await response.text());
    }
  });
  const publish = await timed(() => directory.publish());
  return { accept, publish, epoch: accept + publish, audit: await timed(() => auditor.audit()) };
}

const steps = {
  id: () => directory.id,

  epoch: send,

  /** Of names at version 1 that no one has asked for. Their indices are random. */
  async lookups(names) {
    const times = { lookup: [], client: [], prove: [], verify: [] };
    let [serving, largest] = [0, 0];
    async function fetch(request) {
      let response;
      serving = await timed(async () => {
        response = await directory.fetch(request);
      });
      return response;
    }
    const client = createClient({
      realms: [{ url: URL, id: directory.id }],
      state: 'memory:',
      fetch,
    });
    await client.lookup('nobody');
    for (const name of names) {
      const total = await timed(async () => {
        if ((await client.lookup(name)).entry.version !== 1) throw new Error(`${name} has changed`);
      });
      times.lookup.push(serving);
      times.client.push(total - serving);

      const inputs = [1, 2].map((version) => Buffer.from(`${name} ${version}`));
      const proofs = [];
      times.prove.push(
        await timed(() => proofs.push(...inputs.map((each) => vrf.prove(vrfKey, each).proof))),
      );
      times.verify.push(
        await timed(() => inputs.map((each, i) => vrf.verify(vrfKey.publicKey, each, proofs[i]))),
      );

      const query = Uint8Array.of(
        name.length,
        ...Buffer.from(name),
        0,
        0,
        0,
        1,
        ...new Uint8Array(9),
      );
      const reply = await directory.fetch(post('lookup', query));
      if (!reply.ok) throw new Error(await reply.text());
      largest = Math.max(largest, (await reply.arrayBuffer()).byteLength);
    }
    return {
      ...Object.fromEntries(Object.entries(times).map(([name, all]) => [name, median(all)])),
      largest,
    };
  },

  finish() {
    // On Linux, maxRSS would count the size of the parent.
    const kibibytes =
      process.platform === 'linux'
        ? readFileSync('/proc/self/status', 'utf8').match(/VmHWM:\s*(\d+)/)[1]
        : process.resourceUsage().maxRSS;
    return { memory: (1024 * kibibytes) / 1e6, file: statSync(path).size / 1e6 };
  },
};

process.on('message', async ({ step, argument }) => {
  process.send(await steps[step](argument), () => step === 'finish' && process.disconnect());
});
