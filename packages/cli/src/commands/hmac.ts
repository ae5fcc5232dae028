import { Command, Flags } from '@oclif/core';
import { PtkError, toHex } from '@ptk/core';
import { parseHexOrBase64 } from '@ptk/core/internal';
import { usageError } from '../errors.js';
import { json } from '../flags.js';
import { absorb } from '../hash/digest.js';
import { algorithmFlag, secretFlags } from '../hash/flags.js';
import { fixedHash, readSymmetricKey } from '../hash/secret.js';
import { inputFlags, locateInput } from '../io/input.js';
import { print, printResult } from '../io/output.js';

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
      description: 'Check this whole tag, in hex or base64, instead of printing one.',
      helpValue: 'TAG',
    }),
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Hmac);
    const hash = fixedHash(flags.algorithm);
    const claimed = flags.verify === undefined ? undefined : parseHexOrBase64(flags.verify);
    if (flags.verify !== undefined && !claimed) throw usageError('--verify takes hex or base64');
    const state = await absorb(hash.createHmac(await readSymmetricKey(flags)), locateInput(flags));
    if (!claimed) {
      const tag = state.digest();
      return flags.json ? printResult({ algorithm: hash.id, tag }, true) : print(`${toHex(tag)}\n`);
    }
    try {
      state.verify(claimed);
    } catch (error) {
      if (flags.json && error instanceof PtkError) {
        await printResult({ valid: false, code: error.code, error: error.message }, true);
      }
      throw error;
    }
    return printResult({ valid: true }, flags.json);
  }
}
