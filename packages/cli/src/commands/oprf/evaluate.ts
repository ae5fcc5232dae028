import { Command } from '@oclif/core';
import { json } from '../../flags.js';
import { printOutputs, readKeyFile } from '../../oprf/files.js';
import { infoFlags, inputsFlags, key, readInfo, readInputs } from '../../oprf/flags.js';

export default class Evaluate extends Command {
  static override summary = 'Compute the outputs from the key, without a client.';
  static override examples = [
    '<%= config.bin %> oprf evaluate --key oprf.json --input alice',
    'printf hunter2 | <%= config.bin %> oprf evaluate --key pythia.json --info alice > stored.txt',
  ];
  static override flags = { key, ...inputsFlags, ...infoFlags, json };

  async run(): Promise<void> {
    const { flags } = await this.parse(Evaluate);
    const { roles, key } = await readKeyFile(flags.key);
    const info = await readInfo(flags);
    const outputs = (await readInputs(flags)).map((input) => roles.evaluate(key, input, { info }));
    await printOutputs(outputs, flags.json);
  }
}
