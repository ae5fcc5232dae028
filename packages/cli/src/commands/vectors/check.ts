import { Command, Flags } from '@oclif/core';
import { checkVectors, type Report, VectorsError } from '@ptk/vectors';
import { readVectorFiles, spawnImplementation } from '@ptk/vectors/node';
import { usageError } from '../../errors.js';
import { json, splitOperands } from '../../flags.js';
import { note, print, printResult } from '../../io/output.js';
import { Progress } from '../../io/progress.js';
import { render } from '../../vectors/render.js';

export default class Check extends Command {
  static override summary = 'Check test vectors against ptk, or against another implementation.';
  static override description =
    "A path is a file, a folder of .json files, or - for standard input. Files are in ptk's format, or as upstream publishes them. With no path, the vectors that ptk ships are checked.";
  static override usage = 'vectors check [FLAGS] [PATH...]';
  static override strict = false;
  static override examples = [
    '<%= config.bin %> vectors check --suite ristretto255',
    '<%= config.bin %> vectors check p256.json --backend noble --json',
  ];
  static override flags = {
    suite: Flags.string({ description: 'Only this suite.', helpValue: 'SUITE' }),
    backend: Flags.string({
      description: 'Only this back end. Default: all.',
      helpValue: 'NAME',
      exclusive: ['exec'],
    }),
    exec: Flags.string({
      description: 'Check this shell command instead of ptk. It reads and writes JSON lines.',
      helpValue: 'COMMAND',
    }),
    timeout: Flags.string({
      description: 'The time that the command has for each answer. Default: 10.',
      helpValue: 'SECONDS',
      dependsOn: ['exec'],
    }),
    json,
  };

  async run(): Promise<void> {
    const [argv, paths] = splitOperands(this.argv);
    const { flags } = await this.parse(Check, argv);
    const { suite, backend, exec } = flags;
    const timeout = 1000 * Number(flags.timeout ?? 10);
    if (!(timeout > 0)) throw usageError('--timeout takes a number of seconds above 0');
    const files = readVectorFiles(paths.length > 0 ? paths : undefined);
    const progress = new Progress('checks');
    const onProgress = (done: number): void => progress.show(done);

    const show = (report: Report, failure?: VectorsError): Promise<void> => {
      progress.clear();
      const verdict = { valid: !failure, code: failure?.code, error: failure?.message };
      return flags.json ? printResult({ ...verdict, ...report }, true) : print(render(report));
    };
    const implementation = exec === undefined ? undefined : spawnImplementation(exec, { timeout });
    try {
      await show(await checkVectors(files, { suite, backend, implementation, onProgress }));
    } catch (error) {
      if (error instanceof VectorsError) {
        await show(error.report, error);
        for (const { file, message } of error.report.problems) note(`${file}: ${message}`);
      }
      throw error;
    } finally {
      progress.clear();
      const status = await implementation?.close();
      if (status) note(`the command's exit status was ${status}`);
    }
  }
}
