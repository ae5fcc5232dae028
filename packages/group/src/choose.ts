import { PtkError } from '@ptk/core';
import { findById } from '@ptk/core/internal';
import type { BackendName, Loaders } from './definition.js';

/** Loads the named back end of `id`, or for `auto` the first that loads. */
export async function chooseBackend<Backend>(
  id: string,
  loaders: Loaders<Backend>,
  name: string,
): Promise<Backend> {
  const all = Object.keys(loaders) as BackendName[];
  const choices = [
    { id: 'auto', aliases: [], names: all },
    ...all.map((id) => {
      // Where a library runs only as WebAssembly, saying so changes nothing.
      const isWasm = id === 'mcl' || (id === 'sodium' && !all.includes('sodium-wasm'));
      return { id, aliases: isWasm ? [`${id}-wasm`] : [], names: [id] };
    }),
  ];
  const choice = findById(`${id} back end`, choices, name);
  let cause: unknown;
  for (const candidate of choice.names) {
    try {
      const backend = await loaders[candidate]?.();
      if (backend) return backend;
    } catch (error) {
      cause = error;
    }
  }
  throw new PtkError(
    'ERR_PTK_UNSUPPORTED',
    `the ${choice.id} back end of ${id} does not load here; noble runs everywhere`,
    { cause },
  );
}
