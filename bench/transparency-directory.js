// One directory for bench/transparency.js, with its owners, a client and an auditor. All calls go
// through the Fetch handler, without a socket.
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { importKey } from '@ptk/keys';
import { Kms } from '@ptk/kms';
import { openStore } from '@ptk/store';
import {
  createClient,
  createDirectory,
  inspectChange,
  openAuditor,
  signChange,
} from '@ptk/transparency';
import { loadVrf } from '@ptk/vrf';
import { writeChange } from '../packages/transparency/dist/protocol/changes.js';
import { median } from './report.js';

const URL = 'http://directory.test/';
const BATCH = 1000;
const LOOKUPS = 400;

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

const digest = (text) => new Uint8Array(createHash('sha256').update(text).digest());
const nameOf = (user) => `user${user}@example.com`;
const range = (first, count) => Array.from({ length: count }, (_, i) => first + i);
const post = (route, body) => new Request(`${URL}v1/${route}`, { method: 'POST', body });

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Each user has a key of their own, and a profile of one 32-byte field. */
async function changeOf(user, version) {
  const key = await importKey(digest(`key ${user}`), {
    curve: 'Ed25519',
    kind: 'secret',
    format: 'raw',
  });
  const previous =
    version === 1 ? new Uint8Array(32) : (await inspectChange(await changeOf(user, 1))).hash;
  const action = version === 1 ? 'register' : 'update';
  const profile = { key: digest(`profile ${user} ${version}`) };
  const fields = { id: directory.id, name: nameOf(user), version, previous, action, expires: 0 };
  return signChange(writeChange({ ...fields, policy: key.publicKey, profile }, []), [key]);
}

async function send(users, version) {
  const requests = [];
  for (const user of users)
    requests.push(post('changes', Uint8Array.of(0, ...(await changeOf(user, version)))));
  const accept = await timed(async () => {
    for (const response of await Promise.all(requests.map(directory.fetch))) {
      if (!response.ok) throw new Error(await response.text());
    }
  });
  const publish = await timed(() => directory.publish());
  return { accept, publish, epoch: accept + publish, audit: await timed(() => auditor.audit()) };
}

const steps = {
  async fill(size) {
    for (let first = 0; first < size; first += BATCH) await send(range(first, BATCH), 1);
  },

  epoch: (round) => send(range(round * BATCH, BATCH), 2),

  /** Of names at version 1 that no one has asked for. Their indices are random. */
  async lookups(round) {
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
    for (const name of range(6000 + round * LOOKUPS, LOOKUPS).map(nameOf)) {
      const total = await timed(async () => {
        if ((await client.lookup(name)).entry.version !== 1) throw new Error(`${name} has changed`);
      });
      times.lookup.push(serving);
      times.client.push(total - serving);

      const inputs = [1, 2].map((version) => digest(`${name} ${version}`));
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
  process.send(
    (await steps[step](argument)) ?? {},
    () => step === 'finish' && process.disconnect(),
  );
});
