// Packs every package, and has publint and attw look at what a user would install.
import { execSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packages, root } from './generate/packages.js';

const folder = mkdtempSync(join(tmpdir(), 'ptk-packages-'));
const run = (command) => execSync(command, { cwd: root, stdio: 'pipe', encoding: 'utf8' });

try {
  run(`npm pack --workspaces --pack-destination "${folder}"`);
  for (const { id, manifest } of packages) {
    const tarball = join(folder, `ptk-${id}-${manifest.version}.tgz`);
    run(`publint --strict "${tarball}"`);
    // The packages are ES modules, which require() loads as they are. The CLI has no types.
    if (manifest.exports) run(`attw --profile esm-only "${tarball}"`);
    console.log(`${manifest.name}: fine`);
  }
} catch (error) {
  console.error(error.message, error.stdout);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
