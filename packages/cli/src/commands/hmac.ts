import { Command, Flags } from '@oclif/core';
import { toHex } from '@ptk/core';
import { json } from '../flags.js';
import { absorb } from '../hash/digest.js';
import { algorithmFlag, secretFlags } from '../hash/flags.js';
import { fixedHash, readSymmetricKey } from '../hash/secret.js';
import { readClaimed } from '../io/claimed.js';
import { inputFlags, locateInput } from '../io/input.js';
import { print, printResult } from '../io/output.js';
import { printVerdict } from '../io/verdict.js';

export default class Hmac extends Command {
  static override summary = 'Compute or verify an HMAC (RFC 2104).';
  static override examples = [
    '<%= config.bin %> hmac --key mac.key --input-file inputs.txt',
    '<%= config.bin %> hmac --key mac.key --input hi --verify "$(<%= config.bin %> hmac --key mac.key --input hi)"',
  ];
  static override flags = {
    ...secretFlags('The key'),
    algorithm: algorithmFlag('hash'),
    ...inputFlags,
    verify: Flags.string({
      description:
        'Check this whole tag instead of printing one: a file, or the value in hex or base64.',
      helpValue: 'TAG',
    }),
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Hmac);
    const hash = fixedHash(flags.algorithm);
    const claimed =
      flags.verify === undefined ? undefined : await readClaimed('tag', flags.verify, '--verify');
    const state = await absorb(hash.createHmac(await readSymmetricKey(flags)), locateInput(flags));
    if (!claimed) {
      const tag = state.digest();
      return flags.json ? printResult({ algorithm: hash.id, tag }, true) : print([toHex(tag)]);
    }
    await printVerdict(flags.json, async () => {
      state.verify(claimed);
      return {};
    });
  }
}
