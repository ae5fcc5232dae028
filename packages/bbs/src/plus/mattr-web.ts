import { parseBase64 } from '@ptk/core';
import type { Mattr } from './mattr.js';

const scope = globalThis as { self?: { self?: { crypto?: unknown } }; Buffer?: unknown };

export async function startMattr(): Promise<Mattr> {
  // Without it the library would go on with a seed of zeros.
  if (!scope.self?.self?.crypto) throw new Error('there is no self.crypto to seed the library');
  const imported = await import('@mattrglobal/bbs-signatures/lib/wasm.js');
  // Bundlers differ in where they put the exports of such a module.
  const mattr = ('blsSign' in imported.default ? imported.default : imported) as unknown as Mattr;
  await withBuffer(() => mattr.default());
  return mattr;
}

/**
 * The library decodes its WebAssembly with Node's `Buffer.from`, before its first `await`. No other
 * code runs while the stand-in is there.
 */
function withBuffer<T>(start: () => T): T {
  if ('Buffer' in scope) return start();
  scope.Buffer = { from: parseBase64 };
  try {
    return start();
  } finally {
    delete scope.Buffer;
  }
}
