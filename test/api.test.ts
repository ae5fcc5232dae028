// A change to the public API shows in api/, and the reference of commands is current.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { apiFiles, exportsOf } from '../scripts/generate/api.js';
import { referenceFiles } from '../scripts/generate/cli-reference.js';
import { packages, root } from '../scripts/generate/packages.js';

const read = (path) => readFileSync(join(root, path), 'utf8').replaceAll('\r\n', '\n');
const filesIn = (folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);

test.each([
  ['api', apiFiles],
  ['docs/commands', referenceFiles],
])('%s/ is what `npm run generate` writes', (folder, generate) => {
  expect(Object.fromEntries(filesIn(folder).map((path) => [path, read(path)]))).toEqual(generate());
});

const manual = [...filesIn('docs'), ...packages.map(({ id }) => `packages/${id}/README.md`)]
  .filter((path) => path.endsWith('.md'))
  .flatMap((path) => read(path).match(/^```.*?^```|`[^`\n]+`/gms))
  .join(' ');

test.each(packages.flatMap(({ entries }) => entries))(
  'all that $name exports is listed and documented',
  async (entry) => {
    const names = Object.keys(await import(entry.name));
    expect(names).not.toEqual([]);
    expect(exportsOf(entry)).toEqual(expect.arrayContaining(names));
    expect(names.filter((name) => !new RegExp(`\\b${name}\\b`).test(manual))).toEqual([]);
  },
);
