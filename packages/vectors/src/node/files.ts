import { createReadStream, existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { invalid, ioError } from '@ptk/core/internal';
import type { VectorSource } from '../check.js';
import { MAX_FILE_SIZE } from '../checks.js';

/** In a clone this is test-vectors/ itself, so that a change there counts without a build. */
function shippedFolder(): string {
  const dist = dirname(createRequire(import.meta.url).resolve('@ptk/vectors'));
  const isClone = existsSync(join(dist, '../src'));
  return join(dist, isClone ? '../../../test-vectors' : 'test-vectors');
}

/**
 * The named files, and in the named folders every `.json` file but `schema.json`. `-` is standard
 * input. Without `paths`, the vectors that ptk ships.
 */
export async function* readVectorFiles(paths?: readonly string[]): AsyncGenerator<VectorSource> {
  const isList = Array.isArray(paths) && paths.every((path) => typeof path === 'string');
  if (paths !== undefined && !isList) throw invalid('paths must be a list of strings');
  const shipped = paths ? undefined : shippedFolder();
  // All are found first, so that a mistyped path ends the run at once.
  const files = (paths ?? [shipped as string]).flatMap((path) => {
    const found = path === '-' ? [path] : filesAt(path, new Set());
    if (found.length > 0) return found;
    throw invalid(`there is no .json file in ${path}`);
  });
  for (const path of new Set(files)) {
    const name = shipped ? relative(dirname(shipped), path) : path;
    yield { name, contents: await readUpToLimit(path) };
  }
}

function filesAt(path: string, folders: Set<string>, isNamed = true): string[] {
  try {
    const stats = statSync(path, { throwIfNoEntry: isNamed || /\.json$/i.test(path) });
    // A pipe is read only if it was named, as it might never end.
    if (!stats?.isDirectory())
      return isNamed || (stats?.isFile() && /\.json$/i.test(path)) ? [path] : [];
    // Links can lead in a circle.
    const real = realpathSync(path);
    if (folders.has(real)) return [];
    folders.add(real);
    return readdirSync(path)
      .filter((name) => !name.startsWith('.') && name !== 'schema.json')
      .sort()
      .flatMap((name) => filesAt(join(path, name), folders, false));
  } catch (error) {
    throw ioError(`read ${path}`, error);
  }
}

/** One byte past the limit is enough for the reader to refuse the file. */
async function readUpToLimit(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_FILE_SIZE) break;
    }
  } catch (error) {
    throw ioError(`read ${path}`, error);
  }
  return Buffer.concat(chunks);
}
