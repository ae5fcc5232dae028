import { writeOutFile } from '../io/out-file.js';
import { printResult, type Result, toJsonLine } from '../io/output.js';

export interface SaveFlags {
  readonly out?: string;
  readonly force: boolean;
  readonly json: boolean;
  readonly key: string;
  readonly 'input-file'?: string;
  readonly entries?: string;
}

/** Prints the result of `prove` or `draw`, and with `--out` saves it first. */
export async function saveAndPrint(result: Result, flags: SaveFlags): Promise<void> {
  if (flags.out !== undefined) {
    const sources = [flags.key, flags['input-file'], flags.entries];
    await writeOutFile(flags.out, { force: flags.force, sources }, (write) =>
      write(toJsonLine(result)),
    );
  }
  await printResult(result, flags.json);
}
