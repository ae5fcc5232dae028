import { existsSync } from 'node:fs';
import { Command, Flags } from '@oclif/core';
import { retireKey, tokenKeyId } from '@ptk/privacypass';
import { openStore } from '@ptk/store';
import { usageError } from '../../errors.js';
import { json } from '../../flags.js';
import { note, printResult } from '../../io/output.js';
import { isUrl, locateStore } from '../../io/store.js';
import { readKeyFile } from '../../token/files.js';
import { store } from '../../token/flags.js';

export default class Retire extends Command {
  static override summary =
    "Refuse a key's tokens for good, and delete the record of its spent ones.";
  static override description = 'It takes effect at once, at every origin on the store.';
  static override examples = ['<%= config.bin %> token retire --key token1.json --store spent.db'];
  static override flags = {
    key: Flags.string({
      description: 'The key file: a path or env:NAME.',
      helpValue: 'KEY',
      required: true,
    }),
    store,
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Retire);
    const key = await readKeyFile(flags.key);
    const location = locateStore({ store: flags.store, dataDir: this.config.dataDir });
    const where = isUrl(location) ? 'this database' : location;
    if (!isUrl(location) && !existsSync(location))
      throw usageError(`there is no store at ${where}; pass the --store of token serve`);
    const store = await openStore(location, { create: false });
    const deleted = await retireKey(store, key).finally(() => store.close());
    if (deleted === 0)
      note(
        `warning: ${where} had no record of this key; the key is retired only for origins on that store`,
      );
    await printResult({ keyId: tokenKeyId(key), deleted }, flags.json);
  }
}
