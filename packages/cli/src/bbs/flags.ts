import { Flags } from '@oclif/core';
import { suites } from '@ptk/bbs';
import { usageError } from '../errors.js';
import { hexFlag, textFlag } from '../flags.js';
import { textOrHex } from '../io/input.js';

export const suite = (fallback: string) =>
  Flags.string({
    description: `One of ${suites.map(({ id }) => id).join(', ')}. Default: ${fallback}.`,
    helpValue: 'SUITE',
  });

export const KEYS_SUITE = "the key file's suite, else bls12-381-sha-256";
export const INPUTS_SUITE = "the key file's suite, else the input's, else bls12-381-sha-256";

export const PUBLIC_KEY = {
  description: "The issuer's public key: a file, or the value or did:key itself.",
  helpValue: 'KEY',
};

export const header = (what: string) => ({
  header: textFlag('header', what),
  'header-hex': hexFlag(what),
});

export const EXPECTED_HEADER = header('The header that the issuer must have signed');

export const nonce = {
  nonce: textFlag('nonce', "The verifier's fresh value"),
  'nonce-hex': hexFlag("The verifier's fresh value"),
};

export const hex = Flags.boolean({
  description: 'The raw messages of the input are in hex, and not text.',
  default: false,
});

export const commitment = Flags.string({
  description:
    "Issue blind: also sign what the holder's bbs commit hides. A file, or the value itself.",
  helpValue: 'COMMITMENT',
});

export const signed = {
  signature: Flags.string({
    description:
      'A signature, or a file that holds one. The input is then the fields or messages alone.',
    helpValue: 'SIGNATURE',
  }),
  'holder-secret': Flags.string({
    description:
      'The secret from bbs commit, if the credential was issued blind: a path or env:NAME.',
    helpValue: 'PATH',
  }),
};

export const readHeader = (flags: { header?: string; 'header-hex'?: string }) =>
  textOrHex('header', flags.header, flags['header-hex']);

export const readNonce = (flags: { nonce?: string; 'nonce-hex'?: string }) =>
  textOrHex('nonce', flags.nonce, flags['nonce-hex']);

/** The names or indexes of a flag such as `--reveal name,age`. `\,` is a comma in a name. */
export function readSelection(
  values: string[] = [],
  document: object | undefined,
): string[] | number[] {
  const items = values
    .flatMap((value) => value.match(/(?:\\[\\,]|[^,])+/g) ?? [])
    .map((item) => item.replace(/\\([\\,])/g, '$1'));
  if ((document as { messages?: unknown } | undefined)?.messages === undefined) return items;
  if (items.every((item) => /^\d+$/.test(item))) return items.map(Number);
  throw usageError('raw messages have no names; reveal them by index, from 0');
}
