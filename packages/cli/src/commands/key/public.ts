import { Command } from '@oclif/core';
import { usageError } from '../../errors.js';
import { keyFlags, readKeys } from '../../key/read.js';
import { writeFlags, writeKeys } from '../../key/write.js';

export default class Public extends Command {
  static override summary = 'Write the public half of a key, or of each key in a set.';
  static override examples = [
    '<%= config.bin %> key public --key bob.jwk --out bob.pub.jwk',
    '<%= config.bin %> key public --key alice.jwk --format did-key',
    '<%= config.bin %> key public --key bob.jwk --key carol.pem --out team.jwks',
  ];
  static override flags = { ...keyFlags, ...writeFlags };

  async run(): Promise<void> {
    const { flags } = await this.parse(Public);
    if (flags.kind === 'public') {
      // Whoever takes --kind for the result would publish the bytes of a secret.
      throw usageError(
        '--kind is what the input holds: pass --kind secret, or for a public key use ptk key convert',
      );
    }
    const { keys, isSet } = await readKeys(flags);
    await writeKeys({ keys: keys.map((key) => key.toPublic()), isSet }, flags);
  }
}
