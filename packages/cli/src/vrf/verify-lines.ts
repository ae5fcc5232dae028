// `vrf verify --batch`, for one line.
import type { Suite } from '@ptk/vrf';
import type { Job, LineHandler } from '../batch/job.js';
import { usageError } from '../errors.js';
import { parseRecord } from '../io/record.js';
import { describeFailure } from '../io/verdict.js';
import { checkClaim, toClaim } from './claim.js';
import type { Backend } from './flags.js';
import { DEFAULT_SUITE, type PublicKey } from './key-file.js';
import { verifyOrExplain } from './verdict.js';

interface Setup {
  readonly backend: Backend;
  /** Without it, each record states its own key, and its suite unless `suite` is set. */
  readonly key?: PublicKey;
  readonly suite?: Suite;
}

export const verifyJob = (setup: Setup): Job => ({ handler: 'vrf verify', setup });

export function createHandler(setup: Setup): LineHandler {
  return {
    async handle(text) {
      const claim = toClaim(parseRecord(text));
      const input = required(claim.input, 'input');
      const key = setup.key ?? {
        suite: setup.suite ?? claim.suite ?? DEFAULT_SUITE,
        bytes: required(claim.publicKey, 'publicKey'),
      };
      const output = await verifyOrExplain(
        key,
        setup.backend,
        claim,
        () => input,
        (vrf) => vrf.verify(key.bytes, input, claim.proof),
      );
      checkClaim(claim, key, { input, output });
      return { valid: true, output };
    },
    describe: describeFailure,
  };
}

function required(value: Uint8Array | undefined, name: string): Uint8Array {
  if (!value) throw usageError(`"${name}" is missing`);
  return value;
}
