import { Flags } from '@oclif/core';

export const type = Flags.option({
  description:
    'The token type: 1 (VOPRF on P-384), 2 (blind RSA, the default) or 5 (VOPRF on ristretto255).',
  options: ['1', '2', '5'] as const,
});

export const store = Flags.string({
  description:
    "Where spent tokens are recorded: a SQLite file, a postgres:// URL or env:NAME. The default is PTK_STORE, or else the user's own store.",
  helpValue: 'STORE',
});

export const accessToken = (description: string) =>
  Flags.string({ description: `${description}: a path or env:NAME.`, helpValue: 'SECRET' });
