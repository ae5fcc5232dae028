import { existsSync, statSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { Args, Command, Flags } from '@oclif/core';
import { splitStream } from '@ptk/sharing';
import { usageError } from '../../errors.js';
import { force, json } from '../../flags.js';
import { inputFlags, locateInput } from '../../io/input.js';
import { writeOutFiles } from '../../io/out-file.js';
import { note, printResult } from '../../io/output.js';
import { withProgress } from '../../io/progress.js';
import { mayBeSecret, readChunksInPlace } from '../../io/read.js';

/** What the share files' names begin with. */
function prefixOf(source: Uint8Array | string, out = '.'): string {
  const isFolder =
    out.endsWith('/') || out.endsWith(sep) || (existsSync(out) && statSync(out).isDirectory());
  if (out === '' || out === '-') throw usageError('shares go to files, so --out needs a name');
  if (!isFolder) return out;
  const isNamed = typeof source === 'string' && !/^(-$|\/dev\/|\/proc\/)/.test(source);
  return join(out, isNamed ? basename(source) : 'secret');
}

export default class Split extends Command {
  static override summary = 'Split a file into shares, some of which give it back.';
  static override description =
    'It writes NAME.1.share, NAME.2.share and so on, each a little larger than the file. The file itself stays.';
  static override examples = [
    '<%= config.bin %> share split --threshold 3 --shares 5 --input-file secret.bin',
  ];

  static override args = {
    file: Args.string({ description: 'As --input-file.', ignoreStdin: true }),
  };
  static override flags = {
    threshold: Flags.integer({
      description: 'How many shares are needed, from 2.',
      helpValue: 'N',
      required: true,
    }),
    shares: Flags.integer({
      description: 'How many to make, up to 255.',
      helpValue: 'N',
      required: true,
    }),
    ...inputFlags,
    out: Flags.string({
      description:
        "The NAME, or a folder. By default the input file's name, or secret, in this folder.",
      helpValue: 'PATH',
    }),
    force,
    json,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Split);
    const { threshold, shares } = flags;
    const flagged = flags.input ?? flags['input-hex'] ?? flags['input-file'];
    if (args.file !== undefined && flagged !== undefined) {
      throw usageError('split takes one input: a file, or an input flag');
    }
    if (args.file !== undefined && mayBeSecret(args.file)) {
      throw usageError('the argument names no file; give a secret itself on standard input');
    }
    const source = locateInput(args.file === undefined ? flags : { 'input-file': args.file });
    const isPath = typeof source === 'string';
    let size = 0;
    async function* counted() {
      for await (const chunk of withProgress(isPath ? readChunksInPlace(source) : [source])) {
        size += chunk.length;
        yield chunk;
      }
    }
    const steps = splitStream(counted(), { threshold, shares });
    const prefix = prefixOf(source, flags.out);
    const files = Array.from({ length: shares }, (_, i) => `${prefix}.${i + 1}.share`);
    const options = { force: flags.force, secret: true };
    await writeOutFiles(files, options, async (writers) => {
      for await (const pieces of steps) {
        for (const [i, write] of writers.entries()) write(pieces[i] as Uint8Array);
      }
      // As when the command before this one in a pipeline has failed.
      if (size === 0 && source === '-' && flags.force) {
        throw usageError('standard input was empty, so no share was written or replaced');
      }
    });
    if (size === 0) note('warning: the input was empty');
    const stale = `${prefix}.${shares + 1}.share`;
    if (existsSync(stale)) note(`warning: ${stale} and any after it are left from another split`);
    await printResult(
      { threshold, shares, size, [flags.json ? 'files' : 'file']: files },
      flags.json,
    );
  }
}
