import { Command, Flags } from '@oclif/core';
import { inputFlags, readInput } from '../../io/input.js';
import { writeOutFile } from '../../io/out-file.js';
import { printResult } from '../../io/output.js';
import * as shared from '../../vrf/flags.js';
import { loadProver } from '../../vrf/key-file.js';
import { saveAndPrint } from '../../vrf/save.js';

const MAX_LINE_LENGTH = 2 ** 20;

export default class Prove extends Command {
  static override summary = 'Compute the output for an input, with its proof.';
  static override usage = [
    'vrf prove --key KEY [--input TEXT] [FLAGS]',
    'vrf prove --key KEY --batch PATH [FLAGS]',
  ];
  static override examples = [
    '<%= config.bin %> vrf prove --key key.jwk --input "round 1" --out proof.json',
    '<%= config.bin %> vrf prove --key key.jwk --batch inputs.txt --out proofs.jsonl',
  ];
  static override flags = {
    key: shared.key,
    ...inputFlags,
    batch: Flags.string({
      description:
        'Prove each line of a file (- for standard input), and write a JSON line for it.',
      helpValue: 'PATH',
      exclusive: Object.keys(inputFlags),
    }),
    'hex-lines': Flags.boolean({
      description: "The batch's lines are hex, not text.",
      dependsOn: ['batch'],
    }),
    jobs: shared.jobs,
    out: shared.out,
    force: shared.force,
    ...shared.common,
  };

  async run(): Promise<number> {
    const { flags } = await this.parse(Prove);
    const { vrf, key } = await loadProver(flags);
    const { suite, publicKey } = key;
    const { batch: path, backend, jobs, out, force } = flags;
    if (path === undefined) {
      await saveAndPrint({ suite, publicKey, ...vrf.prove(key, await readInput(flags)) }, flags);
      return 0;
    }

    const { runBatch } = await import('../../batch/run.js');
    const { proveJob } = await import('../../vrf/prove-lines.js');
    const job = proveJob({
      suite,
      backend,
      secretKey: key.exportSecret(),
      hex: flags['hex-lines'],
    });
    const batch = { path, job, jobs, lineLimit: MAX_LINE_LENGTH };
    if (out === undefined) return runBatch(batch);

    const status = await writeOutFile(out, { force }, (write) => runBatch({ ...batch, write }));
    if (flags.json) await printResult({ out }, true);
    return status;
  }
}
