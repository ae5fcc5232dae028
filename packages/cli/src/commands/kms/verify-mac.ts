import { Flags } from '@oclif/core';
import { readClaimed } from '../../io/claimed.js';
import { inputFlags, readInput } from '../../io/input.js';
import { printVerdict } from '../../io/verdict.js';
import { KmsCommand } from '../../kms/command.js';
import { keyFlags } from '../../kms/flags.js';

export default class VerifyMac extends KmsCommand {
  static override summary = 'Check a MAC under any enabled key.';
  static override examples = [
    '<%= config.bin %> kms verify-mac --keyset mac.json --cleartext --input-file inputs.txt --tag inputs.tag',
  ];
  static override flags = {
    tag: Flags.string({
      description: 'A file, or the value in hex or base64.',
      helpValue: 'TAG',
      required: true,
      aliases: ['mac'],
    }),
    ...keyFlags,
    ...inputFlags,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(VerifyMac);
    const { verify } = (await this.open(flags)).mac();
    const tag = await readClaimed('tag', flags.tag);
    const message = await readInput(flags);
    await printVerdict(flags.json, () => verify(tag, message).then(() => ({})));
  }
}
