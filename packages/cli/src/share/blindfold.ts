// The keys of `ptk share blindfold`. A key file is a dump, in JSON.

import { Flags } from '@oclif/core';
import { decodeText } from '@ptk/core/internal';
import { ClusterKey, PublicKey, SecretKey } from '@ptk/sharing/blindfold';
import { about, usageError } from '../errors.js';
import { json } from '../flags.js';
import { inputFlags } from '../io/input.js';
import { note } from '../io/output.js';
import { readSecret } from '../io/read.js';
import { parseRecord } from '../io/record.js';

export const encodingFlag = Flags.option({
  description: 'For sums on one node. offset is that of @nillion/blindfold 0.1.0.',
  options: ['modular', 'offset'] as const,
})();

export const keyedFlags = {
  key: Flags.string({
    description: "A key's dump: a path or env:NAME.",
    helpValue: 'KEY',
    required: true,
  }),
  'paillier-encoding': encodingFlag,
  ...inputFlags,
  json,
};

interface KeyFlags {
  readonly key: string;
  readonly 'paillier-encoding'?: 'modular' | 'offset' | undefined;
}

function warnOfEncoding(key: SecretKey | PublicKey): void {
  const { material, paillierEncoding } = key.dump();
  const { n = '' } = material as { n?: string };
  if (paillierEncoding !== undefined || BigInt(n) >> 2047n !== 1n) return;
  note(
    'warning: this key has the size of those of @nillion/blindfold 0.1.0; pass --paillier-encoding offset if it is one, and modular if not',
  );
}

/** Two equal shares of a sum without a threshold are all but surely one node's, and nothing else shows it. */
export function refuseRepeats(
  { operations, threshold }: SecretKey,
  shares: readonly unknown[],
): void {
  if (!operations.sum || threshold !== undefined) return;
  const texts = shares
    .map((share) => JSON.stringify(share))
    .filter((text) => /^[1-9]|"%share":\[*[1-9]/.test(text));
  if (new Set(texts).size < texts.length) throw usageError("one node's share is repeated");
}

export async function readKey(flags: KeyFlags): Promise<SecretKey | ClusterKey | PublicKey> {
  const contents = await readSecret(flags.key);
  const paillierEncoding = flags['paillier-encoding'];
  try {
    const dump = parseRecord(decodeText(contents) ?? '');
    if (!('cluster' in dump)) throw usageError('not a blindfold key; see share blindfold keygen');
    const members = Object.keys(dump.material ?? {});
    if (members.length === 0 && dump.material !== '') return ClusterKey.load(dump);
    const isPublic = members.includes('n') && !members.includes('l') && !members.includes('m');
    const key = (isPublic ? PublicKey : SecretKey).load(dump, { paillierEncoding });
    warnOfEncoding(key);
    return key;
  } catch (error) {
    throw about('--key', error);
  }
}

export function parseInteger(text: string, name: string): bigint {
  const digits = text.trim().replace(/^\+(?=\d)/, '');
  if (/^-?\d{1,200}$/.test(digits)) return BigInt(digits);
  throw usageError(`${name} must be a whole number in plain digits, such as 1200 or -5`);
}
