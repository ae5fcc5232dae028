import { Command, Flags } from '@oclif/core';
import { usageError } from '../../errors.js';
import { inputFlags, readInput } from '../../io/input.js';
import { note } from '../../io/output.js';
import { printVerdict } from '../../io/verdict.js';
import { checkClaim, readClaim } from '../../vrf/claim.js';
import * as shared from '../../vrf/flags.js';
import { optionalSuite, readPublicKey } from '../../vrf/key-file.js';
import { verifyOrExplain } from '../../vrf/verdict.js';

/** Room for the record of the longest line that `prove` takes. */
const MAX_LINE_LENGTH = 2 ** 23;

export default class Verify extends Command {
  static override summary = 'Check a proof, and print its output.';
  static override description = 'Exits 1 if a proof does not hold.';
  static override usage = [
    'vrf verify --public-key KEY --proof PROOF [--input TEXT] [FLAGS]',
    'vrf verify --batch PATH [--public-key KEY] [FLAGS]',
  ];
  static override examples = [
    '<%= config.bin %> vrf verify --public-key public.jwk --proof proof.json --input "round 1"',
    '<%= config.bin %> vrf verify --public-key public.jwk --batch proofs.jsonl',
  ];
  static override flags = {
    'public-key': Flags.string(shared.PUBLIC_KEY),
    proof: Flags.string(shared.PROOF),
    ...inputFlags,
    batch: Flags.string({
      description:
        'Check each JSON line of a file (- for standard input). Without --public-key, each line ' +
        'is checked against the key that it states.',
      helpValue: 'PATH',
      exclusive: ['proof', ...Object.keys(inputFlags)],
    }),
    jobs: shared.jobs,
    ...shared.common,
  };

  async run(): Promise<number> {
    const { flags } = await this.parse(Verify);
    const { 'public-key': keyArgument, batch: path, backend, jobs } = flags;
    const key =
      keyArgument === undefined ? undefined : await readPublicKey(keyArgument, flags.suite);
    if (path !== undefined) {
      const { runBatch } = await import('../../batch/run.js');
      const { verifyJob } = await import('../../vrf/verify-lines.js');
      const job = verifyJob({ backend, key, suite: optionalSuite(flags.suite) });
      return runBatch({ path, job, jobs, lineLimit: MAX_LINE_LENGTH });
    }

    if (!key || flags.proof === undefined) {
      throw usageError('verify needs --public-key and --proof, or --batch');
    }
    const claim = await readClaim(flags.proof);
    const input = await readInput(flags);
    await printVerdict(flags.json, async () => {
      const output = await verifyOrExplain(
        key,
        backend,
        claim,
        () => input,
        (vrf) => vrf.verify(key.bytes, input, claim.proof),
      ).catch((error) => {
        if (input.at(-1) === 0x0a) note('the input ends with a line break, which is part of it');
        throw error;
      });
      checkClaim(claim, key, { input, output });
      return { output };
    });
    return 0;
  }
}
