import { Command } from '@oclif/core';
import { force, json, out } from '../../flags.js';
import { deliverJson } from '../../io/deliver.js';
import { readKeyFile, writeFile } from '../../oprf/files.js';
import { key } from '../../oprf/flags.js';

export default class Public extends Command {
  static override summary = 'Write the file that clients need.';
  static override examples = [
    '<%= config.bin %> oprf public --key pythia.json --out pythia.pub.json',
  ];
  static override flags = { key, out: out('Write it to this file.'), force, json };

  async run(): Promise<void> {
    const { flags } = await this.parse(Public);
    const { roles, key, file } = await readKeyFile(flags.key);
    const extras = roles.publicExtras?.(key, file);
    const contents = writeFile('public-key', roles, { publicKey: key.publicKey, ...extras });
    await deliverJson(contents, flags);
  }
}
