// Hashes beside node:crypto, on a large input and on a small one.
import { createHash, randomBytes } from 'node:crypto';
import { algorithms, getHashOrXof } from '@ptk/hash';
import { beside, kept } from './paired.js';
import { figure, printTable, timeCalls } from './report.js';

const MIB = 16;
const NAMES = { blake2b: 'blake2b512', blake2s: 'blake2s256' };

export async function run() {
  const [large, small] = [randomBytes(MIB * 2 ** 20), randomBytes(32)];
  const speed = (ms) => ((1000 * MIB) / ms).toFixed(0);
  const rows = [];
  for (const { id, size, backends } of algorithms) {
    const hash = getHashOrXof(id);
    const peer = (data) =>
      createHash(NAMES[id] ?? id, { outputLength: size })
        .update(data)
        .digest();
    const hasPeer = backends.includes('openssl');
    if (hasPeer && !peer(large).equals(hash.digest(large))) throw new Error(`${id} disagrees`);
    const on = (data) => [() => hash.digest(data), ...(hasPeer ? [() => peer(data)] : [])];
    const name = `Hashing ${MIB} MiB, the worst of the hashes`;
    const pair = hasPeer && (await beside(...on(large), { rounds: 21, calls: 1 }));
    const speeds = pair
      ? [...pair.times.map(speed), kept(name, pair, 0.9)]
      : [speed((await timeCalls(on(large)))[0]), '', ''];
    const [oursSmall, theirsSmall] = await timeCalls(on(small), { rounds: 3, time: 30 });
    const micros = [oursSmall, theirsSmall].map((ms) => (ms ? figure(1000 * ms) : ''));
    rows.push([id, ...speeds, ...micros]);
  }
  printTable(
    ['Hash', `${MIB} MiB, MiB/s`, 'node:crypto', 'Ratio', '32 bytes, µs', 'node:crypto'],
    rows,
  );
}
