import { Command, Flags } from '@oclif/core';
import { PtkError, toHex } from '@ptk/core';
import { getHashOrXof } from '@ptk/hash';
import { usageError } from '../errors.js';
import { json, splitOperands } from '../flags.js';
import { checkLists, MAX_DIGEST_LENGTH } from '../hash/check.js';
import { chooseMethod, digestOf } from '../hash/digest.js';
import { algorithmFlag, DEFAULT_ALGORITHM, lengthFlag } from '../hash/flags.js';
import { formatLine } from '../hash/sum-line.js';
import { inputFlags, locateInput } from '../io/input.js';
import { note, print, printData, printResult } from '../io/output.js';

export default class Hash extends Command {
  static override summary = 'Hash files or data, or check a list of digests.';
  static override description =
    "The lines are those of sha256sum, and each tool reads the other's.";
  static override usage = ['hash [FLAGS] [FILE...]', 'hash --check [FLAGS] [LIST...]'];
  static override strict = false;
  static override examples = [
    '<%= config.bin %> hash --algorithm shake256 --length 16 --input "some text"',
    '<%= config.bin %> hash inputs.txt entries.txt > SHA256SUMS',
    '<%= config.bin %> hash --check SHA256SUMS',
  ];
  static override flags = {
    algorithm: algorithmFlag('hash', 'xof'),
    length: lengthFlag('The length of the digest of an XOF.', MAX_DIGEST_LENGTH),
    'unknown-length': Flags.boolean({
      description: "BLAKE2X's streaming mode, in which a short digest is the start of a long one.",
      default: false,
    }),
    ...inputFlags,
    check: Flags.boolean({
      description: 'Read lists of digests, and check the files that they name. Also -c.',
      exclusive: Object.keys(inputFlags),
    }),
    'ignore-missing': Flags.boolean({
      description: 'With --check, pass over files that do not exist.',
      default: false,
    }),
    quiet: Flags.boolean({ description: 'With --check, print only failures.', default: false }),
    json,
  };

  async run(): Promise<number> {
    const [argv, paths] = splitOperands(this.argv);
    const { flags } = await this.parse(Hash, argv);

    if (flags.check) return checkLists(paths.length > 0 ? paths : ['-'], flags);
    if (flags.quiet || flags['ignore-missing']) {
      throw usageError('--quiet and --ignore-missing go with --check');
    }
    const method = chooseMethod(getHashOrXof(flags.algorithm ?? DEFAULT_ALGORITHM), flags);
    const algorithm = method.hash.id;
    function printLine(digest: Uint8Array, file: string): Promise<void> {
      const line = formatLine(file, (name) => `${toHex(digest)}  ${name}`);
      // A saved list must name each file exactly, and its format has no escape for other controls.
      return process.stdout.isTTY ? print([line]) : printData(`${line}\n`);
    }

    if (paths.length === 0) {
      const digest = await digestOf(method, locateInput(flags));
      if (flags.json) await printResult({ algorithm, digest }, true);
      else await printLine(digest, flags['input-file'] ?? '-');
      return 0;
    }

    if (Object.keys(inputFlags).some((name) => name in flags)) {
      throw usageError('give files or an --input flag, not both');
    }
    const files: { file: string; digest?: string; error?: string }[] = [];
    let status = 0;
    for (const file of paths) {
      const digest = await digestOf(method, file).catch((error: unknown) => {
        if (!(error instanceof PtkError)) throw error;
        note(error.message);
        files.push({ file, error: error.message });
        status = 2;
      });
      if (digest && flags.json) files.push({ file, digest: toHex(digest) });
      else if (digest) await printLine(digest, file);
    }
    if (flags.json) await printResult({ algorithm, files }, true);
    return status;
  }
}
