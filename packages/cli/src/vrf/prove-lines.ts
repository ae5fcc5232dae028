// `vrf prove --batch`, for one line.
import { parseHex, utf8ToBytes } from '@ptk/core';
import { loadVrf, type SuiteId } from '@ptk/vrf';
import type { Job, LineHandler } from '../batch/job.js';
import { usageError } from '../errors.js';
import type { Backend } from './flags.js';

interface Setup {
  readonly suite: SuiteId;
  readonly backend: Backend;
  readonly secretKey: Uint8Array;
  readonly hex: boolean;
}

export const proveJob = (setup: Setup): Job => ({ handler: 'vrf prove', setup });

export async function createHandler({
  suite,
  backend,
  secretKey,
  hex,
}: Setup): Promise<LineHandler> {
  const vrf = await loadVrf(suite, { backend });
  const key = vrf.importKey(secretKey);
  return {
    handle(text) {
      const input = hex ? parseHex(text) : utf8ToBytes(text);
      if (!input) throw usageError('the line is not pairs of hex digits');
      return { suite, publicKey: key.publicKey, input, ...vrf.prove(key, input) };
    },
    describe: ({ code, message }) => ({ code, error: message }),
  };
}
