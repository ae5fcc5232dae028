import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

export const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

/** `entries` are the paths that others may import, each with its file of types. */
export const packages = readdirSync(join(root, 'packages')).map((id) => {
  const [folder, manifest] = [join(root, 'packages', id), readJson('packages', id, 'package.json')];
  const entries = Object.entries(manifest.exports ?? {})
    .filter(([path]) => !path.startsWith('./internal'))
    .map(([path, { types }]) => ({
      name: manifest.name + path.slice(1),
      types: join(folder, types),
    }));
  return { id, folder, manifest, entries };
});

/** Of the built CLI, by name. */
export const commands = () =>
  Object.values(readJson('packages/cli/oclif.manifest.json').commands)
    .map((command) => ({ ...command, name: command.id.replaceAll(':', ' ') }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
