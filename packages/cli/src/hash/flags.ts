import { Flags } from '@oclif/core';
import { algorithms } from '@ptk/hash';

export const DEFAULT_ALGORITHM = 'sha256';

export function algorithmFlag(...kinds: ('hash' | 'xof')[]) {
  const ids = algorithms.filter(({ kind }) => kinds.includes(kind)).map(({ id }) => id);
  return Flags.string({
    description: `One of ${ids.join(', ')}. Default: ${DEFAULT_ALGORITHM}. Also -a.`,
    helpValue: 'NAME',
  });
}

export const lengthFlag = (description: string, max: number) =>
  Flags.integer({ description, helpValue: 'BYTES', min: 1, max });

export const secretFlags = (what: string) => ({
  key: Flags.string({
    description: `${what}: a file, - for standard input, or env:NAME.`,
    helpValue: 'KEY',
    required: true,
  }),
  'key-encoding': Flags.option({
    description: 'How the key is written. raw takes its exact bytes.',
    options: ['raw', 'hex', 'base64'] as const,
    default: 'raw',
  })(),
});
