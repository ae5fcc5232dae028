// `vrf verify --batch`, for one line.
import { parseHex } from '@ptk/core';
import { getSuite, type Suite, type SuiteId } from '@ptk/vrf';
import type { Job, LineHandler } from '../batch/job.js';
import type { Line } from '../io/lines.js';
import { note } from '../io/output.js';
import { readPublic } from '../io/read.js';
import { bytesField, checkClaim, type Fields, parseRecord, toClaim } from './claim.js';
import type { Backend } from './flags.js';
import { DEFAULT_SUITE, optionalSuite, parsePublicKey } from './key-file.js';
import { describeFailure, verifyOrExplain } from './verdict.js';

/** What is absent here, each record says for itself. */
interface Setup {
  readonly backend: Backend;
  readonly suite?: SuiteId;
  readonly publicKey?: Uint8Array;
}

export async function verifyJob(
  flags: { 'public-key'?: string; suite?: string; backend: Backend },
  firstLines: readonly Line[],
): Promise<Job> {
  const job = (setup: Setup): Job => ({ module: import.meta.url, setup });
  const { backend } = flags;
  const asked = optionalSuite(flags.suite);
  if (flags['public-key'] === undefined) return job({ backend, suite: asked?.id });

  // One key has one suite. A prover who could switch from line to line could pick among outputs.
  const source = await readPublic(flags['public-key']);
  const key = await parsePublicKey(source, asked, firstSuite(firstLines));
  if (key.mismatch) throw key.mismatch;
  if (!key.suiteIsNamed && key.suite !== DEFAULT_SUITE) {
    note(`warning: taking the suite ${key.suite.id} from the batch; pass --suite to insist on one`);
  }
  return job({ backend, suite: key.suite.id, publicKey: key.bytes });
}

export function createHandler(setup: Setup): LineHandler {
  return {
    async handle(text) {
      const fields = parseRecord(text);
      const claim = toClaim(fields);
      const input = bytesField(fields, 'input', parseHex);
      const suite = optionalSuite(setup.suite) ?? suiteOfRecord(fields);
      const publicKey = setup.publicKey ?? bytesField(fields, 'publicKey');
      const output = await verifyOrExplain(
        { suite, bytes: publicKey },
        setup.backend,
        claim,
        () => input,
        (vrf) => vrf.verify(publicKey, input, claim.proof),
      );
      checkClaim(claim, { publicKey, output });
      return { valid: true, output };
    },
    describe: describeFailure,
  };
}

function suiteOfRecord({ suite }: Fields): Suite {
  return suite === undefined ? DEFAULT_SUITE : getSuite(suite as string);
}

function firstSuite(lines: readonly Line[]): Suite {
  for (const line of lines) {
    try {
      if ('text' in line) return suiteOfRecord(parseRecord(line.text));
    } catch {
      // The line is reported when its turn comes.
    }
  }
  return DEFAULT_SUITE;
}
