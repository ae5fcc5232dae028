import { assertOptions, findById, unsupported } from '@ptk/core/internal';
import { openssl } from '#openssl';
import type { CipherBackendName, KeyWrapInfo } from './algorithms.js';
import type { AeadCore, Engine, KeyWrapCore } from './engine.js';
import { noble } from './engine-noble.js';
import { webcrypto } from './engine-webcrypto.js';

export interface CipherOptions {
  /** `auto` (the default) is the first of `openssl`, `webcrypto` and `noble` that has the cipher. */
  readonly backend?: 'auto' | CipherBackendName;
}

const ENGINES = { openssl, webcrypto, noble };

type Call = (...args: Uint8Array[]) => unknown;

/**
 * A caller may count on in a nonce, or wipe a key, as soon as a call returns. WebCrypto also refuses
 * views of shared memory.
 */
function onCopies<Core extends object>(core: Core): Core {
  const calls = Object.entries(core as Record<string, Call>).map(([name, call]) => [
    name,
    (...args: Uint8Array[]) => call(...args.map((bytes) => new Uint8Array(bytes))),
  ]);
  return Object.fromEntries(calls);
}

export async function loadCore<Core extends AeadCore | KeyWrapCore>(
  { id, backends }: KeyWrapInfo,
  options: CipherOptions | undefined,
  load: (engine: Engine) => Core | undefined | Promise<Core | undefined>,
): Promise<{ backend: CipherBackendName; core: Core }> {
  if (options !== undefined) assertOptions(options, ['backend']);
  const choices = ['auto' as const, ...backends].map((name) => ({ id: name, aliases: [] }));
  const choice = findById(`${id} back end`, choices, options?.backend ?? 'auto').id;
  for (const backend of choice === 'auto' ? backends : [choice]) {
    const engine = ENGINES[backend];
    const core = engine && (await load(engine));
    if (core) return { backend, core: engine.readsLater ? onCopies(core) : core };
  }
  throw unsupported(`the ${choice} back end of ${id} does not load here; noble runs everywhere`);
}
