import { Flags } from '@oclif/core';
import { KmsCommand } from '../../kms/command.js';
import { keyFlags, keyId } from '../../kms/flags.js';
import { printOutputs } from '../../oprf/files.js';
import { infoFlags, infoFor, inputsFlags, readInfo, readInputs } from '../../oprf/flags.js';

export default class OprfEvaluate extends KmsCommand {
  static override summary = 'Compute OPRF outputs without a client, as oprf evaluate does.';
  static override examples = [
    '<%= config.bin %> kms oprf-evaluate --keyset voprf.json --cleartext --input alice',
  ];
  static override flags = {
    ...keyFlags,
    'key-id': Flags.integer(keyId('This key, and not the primary.')),
    ...inputsFlags,
    ...infoFlags,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(OprfEvaluate);
    const oprf = (await this.open(flags)).oprf();
    const { keyId, mode } = await oprf.publicKey({ keyId: flags['key-id'] });
    const [info] = infoFor(mode, await readInfo(flags));
    const outputs = [];
    for (const input of await readInputs(flags)) {
      outputs.push((await oprf.evaluate(input, { info, keyId })).output);
    }
    await printOutputs(outputs, flags.json, { keyId });
  }
}
