// What a browser downloads for one hash, or for one group.
import { gzipSync } from 'node:zlib';
import { groups } from '@ptk/group';
import { bundle, ONE_GROUP, runBundle } from '../test/support/bundle.js';
import { fact } from './goals.js';
import { printTable } from './report.js';

function sizeOf(chunks) {
  const kB = (measure) =>
    (chunks.reduce((sum, { code }) => sum + measure(code), 0) / 1000).toFixed(0);
  return `${kB(Buffer.byteLength)} (${kB((code) => gzipSync(code).length)})`;
}

export async function run() {
  const hash = await bundle("export { getHash } from '@ptk/hash';");
  const chunks = await bundle(ONE_GROUP);
  const rows = groups.map(({ id, backends }) => {
    const wasm = backends.find((name) => name === 'sodium' || name === 'mcl');
    const on = (backend) => sizeOf(runBundle(chunks, id, backend).loaded);
    return [id, on('noble'), wasm ? on(wasm) : ''];
  });
  const [, noble, wasm] = rows.find(([id]) => id === 'ristretto255');
  fact('ristretto255 on `noble`, kB (gzipped)', noble);
  fact('ristretto255 on WebAssembly, kB (gzipped)', wasm);
  printTable(
    ['Loaded, in kB (gzipped)', '`noble`', 'WebAssembly'],
    [['`getHash`', sizeOf(hash), ''], ...rows],
  );
}
