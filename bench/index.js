// `npm run bench` runs every part, and `npm run bench -- vrf` runs one. With --write, the figures
// that have a target go into docs/performance.md.
import { availableParallelism, cpus } from 'node:os';
import { takeGoals } from './goals.js';
import { HEADER, writePage } from './page.js';
import { printTable } from './report.js';

const PARTS = 'hash group bundle vrf jwe bbs kms oprf sharing transparency scale cli'.split(' ');
const named = process.argv.slice(2).filter((word) => word !== '--write');
if (!named.every((name) => PARTS.includes(name))) {
  console.error(`The parts are ${PARTS.join(', ')}.`);
  process.exit(2);
}

const { node, openssl } = process.versions;
console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, Node ${node}, OpenSSL ${openssl}`,
);
const measured = new Map();
for (const part of named.length > 0 ? named : PARTS) {
  await (await import(`./${part}.js`)).run();
  measured.set(
    part,
    takeGoals().map((row) => [part, ...row]),
  );
  if (process.argv.includes('--write')) writePage(PARTS, measured);
}
printTable(HEADER, [...measured.values()].flat());
