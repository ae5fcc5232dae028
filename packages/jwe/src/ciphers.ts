// @ptk/cipher, loaded once for each algorithm.
import { loadAead, loadKeyWrap } from '@ptk/cipher';

function remembering<T>(load: (id: string) => Promise<T>): (id: string) => Promise<T> {
  const loaded = new Map<string, T>();
  return async (id) => {
    if (!loaded.has(id)) loaded.set(id, await load(id));
    return loaded.get(id) as T;
  };
}

export const aead = remembering(loadAead);
export const keyWrap = remembering(loadKeyWrap);
