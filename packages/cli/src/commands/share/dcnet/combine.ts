import { resolve } from 'node:path';
import { Args, Command } from '@oclif/core';
import { fieldAdd, xorVectors } from '@ptk/sharing/dcnet';
import { about, usageError } from '../../../errors.js';
import { force, json, out, splitOperands } from '../../../flags.js';
import { readAll } from '../../../io/read.js';
import {
  asBytes,
  deliverVector,
  fieldFlag,
  MAX_VECTOR,
  parseElements,
} from '../../../share/dcnet.js';

export default class Combine extends Command {
  static override summary = 'Add up vectors: under XOR, or in the field.';
  static override examples = [
    '<%= config.bin %> share dcnet blind --key server.jwk --peer client.jwk --round 1 --input "" --length 64 --out server.vec',
    '<%= config.bin %> share dcnet combine client.vec server.vec --out round.vec',
  ];
  static override strict = false;
  static override args = {
    vectors: Args.string({ description: 'The files.', required: true, ignoreStdin: true }),
  };
  static override flags = {
    field: fieldFlag,
    out: out('Write the sum to this file.'),
    force,
    json,
  };

  async run(): Promise<void> {
    const [argv, sources] = splitOperands(this.argv);
    const { flags } = await this.parse(Combine, argv);

    const seen = new Set<string>();
    for (const path of sources) {
      if (seen.has(resolve(path))) throw usageError(`${path} is named twice`);
      seen.add(resolve(path));
    }
    async function sum<V>(parse: (bytes: Uint8Array, path: string) => V, add: (a: V, b: V) => V) {
      let total: V | undefined;
      for (const path of sources) {
        const vector = parse(await readAll(path, MAX_VECTOR), path);
        try {
          total = total ? add(total, vector) : vector;
        } catch (error) {
          throw about(`${sources[0]} and ${path}`, error);
        }
      }
      return total as V;
    }
    const total = flags.field
      ? await sum(parseElements, (a, b) => fieldAdd(a, b))
      : await sum(asBytes, (a, b) => xorVectors([a, b]));
    await deliverVector(total, flags);
  }
}
