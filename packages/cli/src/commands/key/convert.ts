import { Command } from '@oclif/core';
import { keyFlags, readKeys } from '../../key/read.js';
import { writeFlags, writeKeys } from '../../key/write.js';

export default class Convert extends Command {
  static override summary = 'Write a key in another format.';
  static override description = 'A secret key stays secret, except as a did:key, which is public.';
  static override examples = [
    '<%= config.bin %> key convert --key carol.pem --kid carol-1 --out carol.jwk',
    '<%= config.bin %> key convert --key alice.pub.jwk --format pem',
  ];
  static override flags = { ...keyFlags, ...writeFlags };

  async run(): Promise<void> {
    const { flags } = await this.parse(Convert);
    await writeKeys(await readKeys(flags), flags);
  }
}
