import { Command, Flags } from '@oclif/core';
import { ClusterKey, type GenerateOptions, PublicKey, SecretKey } from '@ptk/sharing/blindfold';
import { usageError } from '../../../errors.js';
import { force, json, out } from '../../../flags.js';
import { writeKeyPair } from '../../../io/out-file.js';
import { note, printResult } from '../../../io/output.js';
import { readPassphrase } from '../../../io/passphrase.js';
import { encodingFlag } from '../../../share/blindfold.js';

export default class Keygen extends Command {
  static override summary = 'Make a key for one operation.';
  static override examples = [
    '<%= config.bin %> share blindfold keygen --operation sum --nodes 3 --threshold 2 --out sum.json',
  ];
  static override flags = {
    operation: Flags.option({
      description: 'What the key is for.',
      options: ['store', 'match', 'sum'] as const,
      required: true,
    })(),
    nodes: Flags.integer({
      description: 'How many nodes.',
      helpValue: 'N',
      default: 1,
      min: 1,
      max: 1024,
    }),
    threshold: Flags.integer({
      description: 'How many nodes are enough. By default, all are needed.',
      helpValue: 'N',
    }),
    'cluster-key': Flags.boolean({
      description: 'Make a key with no secret: enough nodes together can decrypt.',
      exclusive: ['seed', 'paillier-bits', 'paillier-encoding', 'public-out'],
    }),
    seed: Flags.string({
      description: 'Derive the key from this line of text: a path or env:NAME.',
      helpValue: 'SECRET',
    }),
    'paillier-bits': Flags.option({
      description: 'For sums on one node. 4096 by default.',
      options: ['2048', '3072', '4096'] as const,
    })(),
    'paillier-encoding': encodingFlag,
    out: Flags.string({ description: 'The key file.', helpValue: 'PATH', required: true }),
    'public-out': out('For sums on one node: also write the public key.'),
    force,
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Keygen);
    const { operation, nodes, threshold, 'paillier-bits': bits } = flags;
    const hasPublic = flags['public-out'] !== undefined;
    if (hasPublic && (operation !== 'sum' || nodes > 1)) {
      throw usageError('--public-out is for sums on one node; no other key has a public key');
    }
    if ((bits ?? flags['paillier-encoding']) && (operation !== 'sum' || nodes > 1)) {
      throw usageError('--paillier-bits and --paillier-encoding are for sums on one node');
    }
    if (threshold === 1 && flags['cluster-key'])
      note('warning: with a threshold of 1, every node can read the values');
    const cluster = { nodes: Array.from({ length: nodes }, () => ({})) };
    const operations = { [operation]: true };
    const seed =
      flags.seed === undefined ? undefined : await readPassphrase(flags.seed, '--seed', 'the seed');
    const options = {
      paillierBits: bits && Number(bits),
      paillierEncoding: flags['paillier-encoding'],
    } as GenerateOptions;
    const key = flags['cluster-key']
      ? await ClusterKey.generate(cluster, operations, threshold)
      : await SecretKey.generate(cluster, operations, threshold, seed, options);
    const publicKey = hasPublic ? await PublicKey.generate(key as SecretKey) : undefined;
    await writeKeyPair(flags, {
      secret: `${JSON.stringify(key.dump())}\n`,
      public: `${JSON.stringify(publicKey?.dump())}\n`,
    });
    await printResult({ operation, nodes, threshold }, flags.json);
  }
}
