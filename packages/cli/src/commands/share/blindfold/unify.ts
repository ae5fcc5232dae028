import { Command, Flags } from '@oclif/core';
import { type SecretKey, unify } from '@ptk/sharing/blindfold';
import { usageError } from '../../../errors.js';
import { repeatable } from '../../../flags.js';
import { keyedFlags, readKey, refuseRepeats } from '../../../share/blindfold.js';
import { printJsonValues, readJsonValues } from '../../../share/json-values.js';

export default class Unify extends Command {
  static override summary = "From the nodes' documents, make the one that they share, decrypted.";
  static override description =
    "The input is the documents, one after another and in the nodes' order. Bytes come out as hex.";
  static override examples = [
    '<%= config.bin %> share blindfold unify --key sum.json --input-file documents.jsonl',
  ];
  static override flags = {
    ...keyedFlags,
    ignore: Flags.string({
      description:
        'A member to leave out. Repeat it for several. By default _created and _updated.',
      helpValue: 'NAME',
      ...repeatable,
    }),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Unify);
    const key = (await readKey(flags)) as SecretKey;
    const documents = await readJsonValues(flags);
    if (!documents.every((each) => typeof each === 'object')) {
      throw usageError('the input must hold documents: JSON objects or arrays');
    }
    // Such as a list of all the documents, which would come back with its shares as they are.
    if (
      documents.length === 1 &&
      JSON.stringify(documents).includes('"%share"') &&
      (key.threshold ?? key.cluster.nodes.length) > 1
    ) {
      throw usageError("the input holds one document; give each node's, one after another");
    }
    refuseRepeats(key, documents);
    const document = await unify(key, documents, flags.ignore);
    await printJsonValues([flags.json ? { document } : document]);
  }
}
