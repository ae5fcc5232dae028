import { Command } from '@oclif/core';
import { checkLimit } from '@ptk/core/internal';
import { inspect } from '@ptk/jwe';
import { json } from '../../flags.js';
import { MAX_SHOWN } from '../../io/deliver.js';
import { inputFlags } from '../../io/input.js';
import { printResult } from '../../io/output.js';
import { readLimits, readMessage, sizeFlags } from '../../jwe/flags.js';
import { withFlagNames } from '../../jwe/messages.js';

export default class Inspect extends Command {
  static override summary = "Show a JWE's headers, without a key.";
  static override description =
    'This is what the message says of itself. None of it is authenticated.';
  static override examples = ['<%= config.bin %> jwe inspect --input-file message.jwe'];
  static override flags = { ...inputFlags, ...sizeFlags, json };

  async run(): Promise<void> {
    const { flags } = await this.parse(Inspect);
    const inspected = await readMessage(flags)
      .then((jwe) => inspect(jwe, { limits: readLimits(flags) }))
      .catch(withFlagNames);
    checkLimit('the aad to print', inspected.aad?.length ?? 0, MAX_SHOWN, 'bytes');
    // Each recipient's header repeats the protected one, so that is printed once.
    const recipients = inspected.recipients.map((header) =>
      Object.fromEntries(
        Object.entries(header).filter(([name]) => !Object.hasOwn(inspected.protectedHeader, name)),
      ),
    );
    await printResult({ ...inspected, recipients }, flags.json);
  }
}
