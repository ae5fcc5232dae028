// An installation from git holds the packages inside itself, where they can't be imported. So lib/
// offers each entry under the root's name: `ptk/vrf` is `@ptk/vrf`.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { packages, root } from './generate/packages.js';

for (const { name } of packages.flatMap(({ entries }) => entries)) {
  const path = join(root, name.replace('@ptk', 'lib'));
  mkdirSync(dirname(path), { recursive: true });
  for (const ending of ['.js', '.d.ts']) writeFileSync(path + ending, `export * from '${name}';\n`);
}
