import { writeOutFile } from '../io/out-file.js';
import { printResult, type Result, toJsonLine } from '../io/output.js';

export interface SaveFlags {
  readonly out?: string;
  readonly force: boolean;
  readonly json: boolean;
}

/** Prints the result of `prove` or `draw`, and with `--out` saves it first. */
export async function saveAndPrint(result: Result, flags: SaveFlags): Promise<void> {
  if (flags.out !== undefined) {
    await writeOutFile(flags.out, { force: flags.force }, (write) => write(toJsonLine(result)));
  }
  await printResult(result, flags.json);
}
