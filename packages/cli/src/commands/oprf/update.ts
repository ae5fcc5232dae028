import { Command, Flags } from '@oclif/core';
import { equalBytes } from '@ptk/core';
import { loadPythia } from '@ptk/oprf/pythia';
import { usageError } from '../../errors.js';
import { force, json } from '../../flags.js';
import { readLines } from '../../io/lines.js';
import { writeOutFile } from '../../io/out-file.js';
import { printResult } from '../../io/output.js';
import { readChunks, readSecret } from '../../io/read.js';
import { parseFile } from '../../oprf/files.js';
import { rewriteStored } from '../../oprf/stored.js';

const MAX_LINE = 65_536;

export default class Update extends Command {
  static override summary = 'For Pythia: move stored values to a new key.';
  static override description =
    'Each line ends with a value in hex, and what stands before it is kept. A value does not say which key it is under, so update it exactly once.';
  static override examples = [
    '<%= config.bin %> oprf update --token update.json --input-file stored.txt --out stored2.txt',
  ];
  static override flags = {
    token: Flags.string({
      description: 'What update-token wrote: a path or env:NAME.',
      helpValue: 'TOKEN',
      required: true,
    }),
    'input-file': Flags.string({
      description: 'The stored values.',
      helpValue: 'PATH',
      default: '-',
    }),
    out: Flags.string({ description: 'The updated ones.', helpValue: 'PATH', required: true }),
    force,
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Update);
    const file = parseFile('update-token', '--token', await readSecret(flags.token, '--token'));
    const pythia = await loadPythia(file.text('suite'));
    const [token, publicKey] = [file.bytes('token'), file.bytes('publicKey')];
    if (!equalBytes(pythia.updatePublicKey(token, file.bytes('oldPublicKey')), publicKey)) {
      throw usageError('--token is damaged: it does not lead from its old key to its new one');
    }

    let updated = 0;
    await writeOutFile(flags.out, { force: flags.force, secret: true }, async (write) => {
      for await (const lines of readLines(readChunks(flags['input-file']), MAX_LINE)) {
        write(
          lines.map((line) => rewriteStored(line, (value) => pythia.update(token, value))).join(''),
        );
        updated += lines.length;
      }
      if (updated === 0) throw usageError('there is no stored value to update');
    });
    await printResult({ updated, publicKey }, flags.json);
  }
}
