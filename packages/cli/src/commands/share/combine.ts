import { Args, Command, Flags } from '@oclif/core';
import { PtkError } from '@ptk/core';
import { combineStream } from '@ptk/sharing';
import { force, json, out, splitOperands } from '../../flags.js';
import { deliver, MAX_SHOWN } from '../../io/deliver.js';
import { writeOutFile } from '../../io/out-file.js';
import { note, printResult } from '../../io/output.js';
import { withProgress } from '../../io/progress.js';
import { readChunks } from '../../io/read.js';

/** All of it, so that a share that is damaged near its end lets out no part of the secret. */
async function collect(pieces: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const all: Uint8Array[] = [];
  let size = 0;
  for await (const piece of pieces) {
    size += piece.length;
    if (size > MAX_SHOWN) throw new PtkError('ERR_PTK_LIMIT', 'a secret over 64 MiB needs --out');
    all.push(piece);
  }
  return Buffer.concat(all);
}

export default class Combine extends Command {
  static override summary = 'Get a file back from enough of its shares.';
  static override description =
    'Too few, repeated, mixed or damaged shares are an error that says which, and nothing is written.';
  static override examples = [
    '<%= config.bin %> share combine secret.bin.1.share secret.bin.3.share secret.bin.5.share --out restored.bin',
  ];
  static override strict = false;
  static override args = {
    shares: Args.string({ description: 'The share files.', required: true, ignoreStdin: true }),
  };
  static override flags = {
    out: out('Write the secret to this file, for its owner alone.'),
    salvage: Flags.boolean({
      description: "Where a share's data is damaged, warn and take that part from another share.",
    }),
    force,
    json,
  };

  async run(): Promise<void> {
    const [argv, names] = splitOperands(this.argv);
    const { flags } = await this.parse(Combine, argv);

    function onDamage({ code, message }: PtkError): void {
      if (flags.salvage) note(`warning: ${message}`);
      else throw new PtkError(code, `${message}; use another share, or try --salvage`);
    }
    const shares = names.map((path) => readChunks(path));
    const pieces = withProgress(combineStream(shares, { names, onDamage }));

    if (flags.out === undefined) return deliver('secret', await collect(pieces), flags);
    await writeOutFile(flags.out, { force: flags.force, secret: true }, async (write) => {
      for await (const piece of pieces) write(piece);
    });
    if (flags.json) await printResult({ out: flags.out }, true);
  }
}
