import { webcrypto } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import type { Mattr } from './mattr.js';

/**
 * The library seeds its generator from `self.crypto`. Node has no `self`, and the library's way for
 * Node is an empty function, which leaves the seed all zeros: every process would then repeat the
 * same signatures' e and s and the same proofs' blinds. So ptk runs an instance of its own, which
 * no other code can have seeded, with a `self` that only that instance sees.
 */
export async function startMattr(): Promise<Mattr> {
  const filename = createRequire(import.meta.url).resolve(
    '@mattrglobal/bbs-signatures/lib/wasm.js',
  );
  const source = await readFile(filename, 'utf8');
  const mattr = {} as Mattr;
  const run = compileFunction(source, ['exports', 'require', 'self'], { filename });
  // Without `module` in its scope, the way for Node throws if it is ever taken.
  run(mattr, createRequire(filename), { self: { crypto: webcrypto } });
  await mattr.default();
  return mattr;
}
