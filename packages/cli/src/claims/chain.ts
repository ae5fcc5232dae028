// The flags and results that owners and readers share.
import { Args, Flags } from '@oclif/core';
import type { Chain } from '@ptk/transparency/claimchain';
import { usageError } from '../errors.js';
import { repeatable } from '../flags.js';
import { type Result, textOrHexOf } from '../io/output.js';
import { readAll } from '../io/read.js';

export const labelArg = {
  label: Args.string({ description: "The claim's label.", required: true, ignoreStdin: true }),
};

export const readerFlag = Flags.string({
  description: "The reader's public X25519 key: a path or the key itself.",
  helpValue: 'KEY',
  required: true,
});

export const labelsFlag = { helpValue: 'LABEL', ...repeatable };

export const infoFlag = Flags.string({
  description: 'What the blocks tell everyone.',
  helpValue: 'TEXT',
});

export const chainFlag = { description: "The chain's id, which init printed.", helpValue: 'HEX' };

export const publicationFlags = {
  from: Flags.string({
    description: 'A file from commit or evidence.',
    helpValue: 'PATH',
    required: true,
  }),
  after: Flags.string({
    description: 'A head seen before, which the chain must contain.',
    helpValue: 'HEX',
  }),
};

export async function readPublication(path: string): Promise<Uint8Array> {
  const bytes = await readAll(path, 2 ** 26);
  if (Buffer.from(bytes.subarray(0, 6)).toString() !== 'SQLite') return bytes;
  throw usageError(
    `${path} is no publication, and may be an owner's secret file; give the --out of claims commit`,
  );
}

export const describeChain = ({ id, head, number, time, info }: Chain, json: boolean): Result => ({
  chain: id,
  head,
  number,
  time: time.toISOString(),
  info: json ? info : info.length > 0 ? textOrHexOf(info) : undefined,
});
