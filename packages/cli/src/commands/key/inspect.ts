import { Command } from '@oclif/core';
import { json } from '../../flags.js';
import { printResult, printResults, toJsonLine } from '../../io/output.js';
import { keyFlags, readKeys } from '../../key/read.js';
import { describeKey } from '../../key/write.js';

export default class Inspect extends Command {
  static override summary = "Show a key's curve, thumbprint and did:key, and nothing secret.";
  static override examples = [
    '<%= config.bin %> key inspect --key alice.jwk',
    '<%= config.bin %> key inspect --key team.jwks --json',
  ];
  static override flags = { ...keyFlags, json };

  async run(): Promise<void> {
    const { flags } = await this.parse(Inspect);
    const { keys, isSet } = await readKeys(flags);
    const results = keys.map(describeKey);
    if (!flags.json) return printResults(results);
    if (!isSet) return printResult(results[0] ?? {}, true);
    await printResult({ keys: results.map((result) => JSON.parse(toJsonLine(result))) }, true);
  }
}
