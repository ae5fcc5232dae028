import { Command } from '@oclif/core';
import { allot } from '@ptk/sharing/blindfold';
import { usageError } from '../../../errors.js';
import { json } from '../../../flags.js';
import { inputFlags } from '../../../io/input.js';
import { note } from '../../../io/output.js';
import { printJsonValues, readJsonValues } from '../../../share/json-values.js';

export default class Allot extends Command {
  static override summary = 'From a document that holds ciphertexts, make one for each node.';
  static override description =
    'Each { "%allot": CIPHERTEXT } becomes { "%share": SHARE }. It prints a line for each node.';
  static override examples = [
    `echo "{\\"name\\": \\"total\\", \\"amount\\": {\\"%allot\\": $(cat total.json)}}" | <%= config.bin %> share blindfold allot > documents.jsonl`,
  ];
  static override flags = { ...inputFlags, json };

  async run(): Promise<void> {
    const { flags } = await this.parse(Allot);
    const [document, ...others] = await readJsonValues(flags);
    if (others.length > 0 || typeof document !== 'object') {
      throw usageError('the input must hold one document: a JSON object or array');
    }
    const documents = allot(document);
    if (documents.length === 1)
      note('warning: the document has no "%allot" with shares, so every node gets all of it');
    await printJsonValues(flags.json ? [{ documents }] : documents);
  }
}
