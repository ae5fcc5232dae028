// Browser bundles, for the tests and the benchmark.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { rolldown } from 'rolldown';

const ENTRY = fileURLToPath(new URL('entry.js', import.meta.url));

/** The minified chunks of a program, without polyfills. The first is `entry.mjs`. */
export async function bundle(source) {
  const entry = {
    name: 'entry',
    resolveId: (id) => (id === ENTRY ? id : null),
    load: (id) => (id === ENTRY ? source : null),
  };
  // A lazy import that some other module has loaded already is no fault.
  const checks = { ineffectiveDynamicImport: false };
  const build = await rolldown({ input: ENTRY, platform: 'browser', plugins: [entry], checks });
  const names = { entryFileNames: 'entry.mjs', chunkFileNames: '[hash].mjs' };
  return (await build.generate({ ...names, minify: true })).output;
}

/** Runs the chunks in Node, and returns what they print and those of them that were loaded. */
export function runBundle(chunks, ...args) {
  const folder = mkdtempSync(join(tmpdir(), 'ptk-bundle-'));
  try {
    for (const { fileName, code } of chunks) {
      writeFileSync(join(folder, fileName), `console.log('loaded ${fileName}');${code}`);
    }
    const printed = execFileSync(process.execPath, [join(folder, 'entry.mjs'), ...args]);
    const lines = `${printed}`.trim().split('\n');
    return {
      printed: lines.filter((line) => !line.startsWith('loaded ')),
      loaded: chunks.filter(({ fileName }) => lines.includes(`loaded ${fileName}`)),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Its arguments are a group and a back end. */
export const ONE_GROUP = `
  import { loadGroup } from '@ptk/group';
  const [id, backend] = process.argv.slice(2);
  loadGroup(id, { backend }).then((group) => {
    console.log(group.backend, group.hashToGroup(new Uint8Array(), 'tag').toHex());
  });`;
