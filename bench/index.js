// `npm run bench` runs every section; `npm run bench -- vrf` runs one.
import { availableParallelism, cpus } from 'node:os';

const SECTIONS = [
  'hash',
  'group',
  'bundle',
  'vrf',
  'jwe',
  'bbs',
  'kms',
  'oprf',
  'sharing',
  'transparency',
  'scale',
  'cli',
];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : SECTIONS;
if (!chosen.every((name) => SECTIONS.includes(name))) {
  console.error(`The sections are ${SECTIONS.join(', ')}.`);
  process.exit(2);
}

const { node, openssl } = process.versions;
console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, Node ${node}, OpenSSL ${openssl}`,
);
for (const name of chosen) await (await import(`./${name}.js`)).run();
