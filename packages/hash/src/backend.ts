import { assertOptions, findById, unsupported } from '@ptk/core/internal';
import { openssl } from '#openssl';
import type { HashBackendName, HashInfo, XofInfo } from './algorithms.js';
import type { Engine } from './engine.js';
import { noble } from './engine-noble.js';

export interface HashOptions {
  /** `auto` (the default) is `openssl` where node:crypto has the algorithm, else `noble`. */
  readonly backend?: 'auto' | HashBackendName;
}

export function chooseEngine({ id, backends }: HashInfo | XofInfo, options?: HashOptions): Engine {
  if (options !== undefined) assertOptions(options, ['backend']);
  const choices = ['auto' as const, ...backends].map((name) => ({ id: name, aliases: [] }));
  const choice = findById(`${id} back end`, choices, options?.backend ?? 'auto').id;
  if (choice !== 'noble' && backends.includes('openssl') && openssl?.has(id)) return openssl;
  if (choice !== 'openssl') return noble;
  throw unsupported(`the openssl back end of ${id} does not load here; noble runs everywhere`);
}
