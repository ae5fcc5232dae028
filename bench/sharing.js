// Blindfold beside @nillion/blindfold 0.1.0, DC-net blinding beside bare AES-CTR, and a large file.
import { deepStrictEqual } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { createCipheriv, randomBytes } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as blindfoldOfPtk from '@ptk/sharing/blindfold';
import { fieldBlinding, xorBlinding } from '@ptk/sharing/dcnet';
import { goal, speedUp } from './goals.js';
import { beside, kept } from './paired.js';
import { figure, inTurns, median, PEAK, printTable, timeCalls } from './report.js';

const ptk = { ...blindfoldOfPtk };
const peer = createRequire(import.meta.url)('@nillion/blindfold');

const random = (length) => new Uint8Array(randomBytes(length));
const cluster = (length) => ({ nodes: Array.from({ length }, () => ({})) });
/** Version 0.1.0 encrypts no more. */
const LARGE = random(4095);
/** No call may take a fifth more than the peer's. */
const FLOOR = 0.84;

const KEYS = [
  ['Store, 1 node, integer', 'SecretKey', 1, 'store', undefined, 123],
  ['Store, 1 node, 4 KB', 'SecretKey', 1, 'store', undefined, LARGE],
  ['Store, 3 nodes, integer', 'SecretKey', 3, 'store', undefined, 123],
  ['Store, 3 nodes, 4 KB', 'SecretKey', 3, 'store', undefined, LARGE, { encrypt: 10 }],
  ['Store, cluster key, integer', 'ClusterKey', 3, 'store', undefined, 123],
  ['Store, cluster key, 4 KB', 'ClusterKey', 3, 'store', undefined, LARGE, { encrypt: 10 }],
  ['Match, 3 nodes, 20 characters', 'SecretKey', 3, 'match', undefined, 'ada@example.org 1815'],
  ['Sum, Paillier-2048', 'SecretKey', 1, 'sum', undefined, 123, { encrypt: 2, decrypt: 3 }],
  ['Sum, 3 nodes', 'SecretKey', 3, 'sum', undefined, 123],
  ['Sum, 2 of 3 nodes', 'SecretKey', 3, 'sum', 2, 123],
  ['Sum, cluster key', 'ClusterKey', 3, 'sum', undefined, 123],
  ['Sum, cluster key, 2 of 3', 'ClusterKey', 3, 'sum', 2, 123],
];

/** `call` takes a library and its place in [ptk, peer]. Short calls are timed in runs of `batch`. */
async function compare(call, { name, atLeast, batch = 1 } = {}) {
  const contenders = [ptk, peer].map((library, i) => async () => {
    for (let n = 0; n < batch; n++) await call(library, i);
  });
  const [ours, theirs] = await timeCalls(contenders, { async: true, time: batch > 1 ? 15 : 60 });
  if (atLeast) {
    const shown = speedUp(name, ours / batch, theirs / batch, 'blindfold', atLeast);
    return `${figure((1000 * ours) / batch)}, ${shown}`;
  }
  const calls = Math.ceil(5 / Math.max(ours, theirs));
  const pair = await beside(...contenders, { rounds: calls > 1 ? 41 : 15, calls });
  const times = pair.times.map((time) => time / batch);
  const shown = kept('The worst of all other calls', { ...pair, times }, FLOOR, 'blindfold');
  return `${figure(1000 * times[0])}, ${shown.replace(` (≥ ${FLOOR}x)`, '')}`;
}

async function blindfold() {
  const rows = [];
  for (const [name, kind, nodes, operation, threshold, plaintext, targets = {}] of KEYS) {
    const isPaillier = operation === 'sum' && nodes === 1;
    const [options, batch] = isPaillier ? [{ paillierEncoding: 'offset' }, 1] : [undefined, 20];
    const attributes = [cluster(nodes), { [operation]: true }, threshold];
    // The peer's fresh Paillier key has its primes, which makes it faster than a loaded one.
    const theirs = await peer[kind].generate(...attributes);
    const dump = theirs.dump();
    const keys = [ptk[kind].load(dump, options), theirs];
    const ciphertext = await peer.encrypt(theirs, plaintext);
    const ours = await ptk.encrypt(keys[0], plaintext);
    if (operation === 'match') deepStrictEqual(ours, ciphertext);
    else deepStrictEqual(await peer.decrypt(theirs, ours), await ptk.decrypt(keys[0], ciphertext));

    const sized = isPaillier ? [undefined, { paillierBits: 2048 }] : [];
    rows.push([
      name,
      await compare((lib, i) => lib.encrypt(keys[i], plaintext), {
        name: `${name}: encrypt`,
        atLeast: targets.encrypt,
      }),
      operation === 'match'
        ? ''
        : await compare((lib, i) => lib.decrypt(keys[i], ciphertext), {
            name: `${name}: decrypt`,
            atLeast: targets.decrypt,
            batch,
          }),
      await compare((lib) => lib[kind].generate(...attributes, ...sized), { batch }),
      await compare((lib) => lib[kind].load(dump, options), { batch: 20 }),
      await compare((_, i) => keys[i].dump(), { batch: 20 }),
    ]);
  }
  printTable(
    ['Key: µs, and speed beside 0.1.0', 'encrypt', 'decrypt', 'generate', 'load', 'dump'],
    rows,
  );
}

async function otherCalls() {
  const secret = await peer.SecretKey.generate(cluster(1), { sum: true });
  const theirs = await peer.PublicKey.generate(secret);
  const options = { paillierEncoding: 'offset' };
  const publicKeys = [ptk.PublicKey.load(theirs.dump(), options), theirs];
  const [dump, sum] = [secret.dump(), await peer.encrypt(theirs, 123)];

  const store = await peer.SecretKey.generate(cluster(3), { store: true });
  const keys = [ptk.SecretKey.load(store.dump()), store];
  const records = [];
  for (let id = 0; id < 10; id++) {
    records.push({
      id,
      tags: ['a', 'b'],
      name: { '%allot': await peer.encrypt(store, `name ${id}`) },
    });
  }
  const documents = peer.allot(records);
  deepStrictEqual(ptk.allot(records), documents);
  deepStrictEqual(await ptk.unify(keys[0], documents), await peer.unify(store, documents));
  const shared = await peer.encrypt(
    await peer.ClusterKey.generate(cluster(3), { sum: true }, 2),
    5,
  );

  printTable(
    ['Call', 'µs, and speed beside 0.1.0'],
    [
      [
        'Paillier-2048, encrypt under the public key',
        await compare((lib, i) => lib.encrypt(publicKeys[i], -123), {
          name: 'Sum, Paillier-2048: encrypt under the public key',
          atLeast: 2,
        }),
      ],
      [
        'Paillier-2048, load and then decrypt once',
        await compare((lib) => lib.decrypt(lib.SecretKey.load(dump, options), sum)),
      ],
      [
        'A store key, load and then decrypt once',
        await compare(
          (lib) => lib.decrypt(lib.SecretKey.load(store.dump()), records[0].name['%allot']),
          { batch: 20 },
        ),
      ],
      [
        'A sum key for 3 nodes from a seed',
        await compare((lib) => lib.SecretKey.generate(cluster(3), { sum: true }, null, 'seed')),
      ],
      ['`shamirsAdd`', await compare((lib) => lib.shamirsAdd(shared, shared), { batch: 20 })],
      ['`allot`, 10 records', await compare((lib) => lib.allot(records))],
      ['`unify`, 10 records', await compare((lib, i) => lib.unify(keys[i], documents))],
    ],
  );
}

async function withoutPeer() {
  const shamir = await ptk.SecretKey.generate(cluster(3), { store: true }, 2);
  const paillier = await ptk.SecretKey.generate(cluster(1), { sum: true });
  const publicKey = await ptk.PublicKey.generate(paillier);
  const [stored, sum] = [await ptk.encrypt(shamir, LARGE), await ptk.encrypt(paillier, 123)];
  const secrets = Array.from({ length: 10 }, () => random(33));
  const calls = {
    'Store, 2 of 3 nodes, 4 KB: encrypt': () => ptk.encrypt(shamir, LARGE),
    'Store, 2 of 3 nodes, 4 KB: decrypt': () => ptk.decrypt(shamir, stored),
    'Paillier-4096: encrypt under the secret key': () => ptk.encrypt(paillier, 123),
    'Paillier-4096: encrypt under the public key': () => ptk.encrypt(publicKey, 123),
    'Paillier-4096: decrypt': () => ptk.decrypt(paillier, sum),
    'Paillier-4096: add': () => ptk.add(publicKey, sum, sum),
    'Paillier-4096: subtract': () => ptk.subtract(publicKey, sum, sum),
    'Field blinding, 1,000 elements, 10 secrets': (i) => fieldBlinding(secrets, i, 1000),
  };
  const times = await timeCalls(Object.values(calls), { async: true, rounds: 3 });
  printTable(
    ['Without a peer', 'ms'],
    Object.keys(calls).map((name, i) => [name, figure(times[i])]),
  );
}

async function blinding() {
  const rows = [];
  for (const [length, count] of [
    [2 ** 12, 10],
    [2 ** 16, 10],
    [2 ** 20, 1],
    [2 ** 20, 10],
    [2 ** 24, 3],
  ]) {
    const secrets = Array.from({ length: count }, () => random(33));
    const [keys, counter, zeros] = [
      secrets.map(() => random(16)),
      new Uint8Array(16),
      new Uint8Array(length),
    ];
    const [ours, bare] = await timeCalls([
      (round) => xorBlinding(secrets, round, length),
      () => {
        for (const key of keys) createCipheriv('aes-128-ctr', key, counter).update(zeros);
      },
    ]);
    const speed = (time) => figure((length * count) / time / 1e3);
    rows.push([
      `${length / 1024} KiB`,
      count,
      speed(ours),
      speed(bare),
      speedUp(
        length < 2 ** 16 ? 'XOR blinding, 4 KiB' : 'XOR blinding, the worst from 64 KiB to 16 MiB',
        ours,
        bare,
        'bare AES-CTR',
        0.5,
      ),
    ]);
  }
  printTable(['XOR blinding', 'Secrets', 'MB/s of streams', 'Bare AES-CTR', 'Ratio'], rows);
}

async function largeFile() {
  const cwd = mkdtempSync(join(tmpdir(), 'ptk-bench-'));
  const bin = fileURLToPath(new URL('../bin/ptk.js', import.meta.url));
  const secret = randomBytes(100e6);
  try {
    writeFileSync(join(cwd, 'file'), secret);
    const rows = [];
    for (const command of [
      'split --threshold 3 --shares 5 file',
      'combine file.1.share file.3.share file.5.share --out restored',
    ]) {
      const peaks = [];
      const [time] = await inTurns(3, [
        () => {
          const start = performance.now();
          const args = ['--import', PEAK, bin, 'share', ...command.split(' '), '--force'];
          const { status, stdout, stderr } = spawnSync(process.execPath, args, {
            cwd,
            encoding: 'utf8',
          });
          if (status !== 0) throw new Error(stderr);
          peaks.push((Number(stdout.trim().split('\n').at(-1)) * 1024) / 1e6);
          return performance.now() - start;
        },
      ]);
      const peak = Math.round(median(peaks));
      rows.push([
        `\`share ${command.split(' ')[0]}\``,
        figure(time / 1000),
        goal('Peak memory to split or combine 100 MB', peak, { atMost: 300, unit: ' MB' }),
      ]);
    }
    if (!readFileSync(join(cwd, 'restored')).equals(secret)) throw new Error('the file changed');
    printTable(['100 MB, 3 of 5', 'Seconds', 'Peak memory, MB'], rows);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export async function run() {
  await blindfold();
  await otherCalls();
  await withoutPeer();
  await blinding();
  await largeFile();
}
