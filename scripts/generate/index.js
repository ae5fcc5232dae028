// `npm run generate` writes the files that follow from the code. test/api.test.ts finds stale ones.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { apiFiles } from './api.js';
import { referenceFiles } from './cli-reference.js';
import { root } from './packages.js';

const files = Object.entries({ ...apiFiles(), ...referenceFiles() });
for (const folder of new Set(files.map(([path]) => join(root, dirname(path))))) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
}
for (const [path, text] of files) writeFileSync(join(root, path), text);
