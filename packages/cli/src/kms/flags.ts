import { Flags } from '@oclif/core';
import { hexFlag, json, textFlag } from '../flags.js';
import { textOrHex } from '../io/input.js';

/** A command may name two protections: that of its keys, and one to read from or to write. */
export type Side = '' | 'new-' | 'from-';

export function protectionFlags<S extends Side>(side: S, what: string) {
  const helpGroup = 'PROTECTION';
  const passphraseFile = Flags.string({
    description: `A file whose one line is the passphrase of ${what}, or env:NAME.`,
    helpValue: 'PATH',
    helpGroup,
  });
  const kek = Flags.string({
    description: `An AEAD keyset that encrypts ${what}: a path or env:NAME.`,
    helpValue: 'PATH',
    helpGroup,
  });
  const cleartext = Flags.boolean({
    description: `Nothing encrypts ${what}.`,
    exclusive: ['passphrase-file', 'kek', 'keyset-aad', 'keyset-aad-hex'].map(
      (name) => side + name,
    ),
    helpGroup,
  });
  const aad = `The associated data of ${what}`;
  return {
    [`${side}passphrase-file`]: passphraseFile,
    [`${side}kek`]: kek,
    [`${side}cleartext`]: cleartext,
    [`${side}keyset-aad`]: { ...textFlag(`${side}keyset-aad`, aad), helpGroup },
    [`${side}keyset-aad-hex`]: { ...hexFlag(aad), helpGroup },
  } as Record<`${S}${'passphrase-file' | 'kek' | 'keyset-aad' | 'keyset-aad-hex'}`, typeof kek> &
    Record<`${S}cleartext`, typeof cleartext>;
}

const keyset = {
  description: 'A Tink keyset file, in JSON or binary. Without it, the keys are in a store.',
  helpValue: 'PATH',
  exclusive: ['store', 'id'],
};

/** Where the keys are, and what protects them. */
export const keyFlags = {
  keyset: Flags.string(keyset),
  store: Flags.string({
    description:
      "An SQLite file, a postgres:// URL or env:NAME. By default PTK_STORE, else a file in the user's data folder.",
    helpValue: 'STORE',
  }),
  id: Flags.string({ description: 'The id of a keyset in the store.', helpValue: 'ID' }),
  ...protectionFlags('', 'the keys'),
  json,
};

export const newKeyFlags = {
  ...keyFlags,
  keyset: Flags.string({ ...keyset, description: 'The keyset file to make.', aliases: ['out'] }),
  id: Flags.string({
    description: 'The id to give it in the store. By default, a random UUID.',
    helpValue: 'ID',
  }),
  format: Flags.option({
    description: 'Of the keyset file. json by default.',
    options: ['json', 'binary'] as const,
    dependsOn: ['keyset'],
  })(),
};

export interface KeyFlags {
  readonly keyset?: string | undefined;
  readonly store?: string | undefined;
  readonly id?: string | undefined;
  readonly json: boolean;
}

export const template = (fallback: string) =>
  Flags.string({ description: `A name from kms templates. ${fallback}`, helpValue: 'NAME' });

export const keyId = (description: string) => ({
  description,
  helpValue: 'N',
  min: 0,
  max: 2 ** 32 - 1,
});

export const aadFlags = {
  aad: textFlag('aad', 'Associated data, which is authenticated and not encrypted'),
  'aad-hex': hexFlag('Associated data, which is authenticated and not encrypted'),
};

export const readAad = (flags: { aad?: string; 'aad-hex'?: string }) =>
  textOrHex('aad', flags.aad, flags['aad-hex']);
