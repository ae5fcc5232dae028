import { existsSync } from 'node:fs';
import { Flags } from '@oclif/core';
import { decodeText, discard } from '@ptk/core/internal';
import type { Limits } from '@ptk/jwe';
import { usageError } from '../errors.js';
import { hexFlag, repeatable, textFlag } from '../flags.js';
import { type InputFlags, readInput, textOrHex } from '../io/input.js';

/** The library's own limit, and room for a byte-order mark. */
const MAX_MESSAGE = 360_000_003;

export async function readMessage(flags: InputFlags): Promise<string> {
  if (flags.input !== undefined && flags.input.split('.').length !== 5 && existsSync(flags.input)) {
    throw usageError('--input takes the JWE itself; for a file, pass --input-file');
  }
  const bytes = await readInput(flags, MAX_MESSAGE);
  const text = decodeText(bytes);
  discard(bytes);
  if (text === undefined) throw usageError('this is not a JWE, which is text');
  return text;
}

export const sender = Flags.string({
  description: "The sender's secret key, to authenticate by ECDH-1PU: a path or env:NAME.",
  helpValue: 'KEY',
});

export const passphraseFile = Flags.string({
  description: 'A file whose one line is a passphrase, for PBES2.',
  helpValue: 'PATH',
});

export const profile = Flags.option({
  description: 'didcomm is DIDComm v2. aries is aries-framework-go, with its unsafe forms.',
  options: ['didcomm', 'aries'] as const,
})();

export const ariesProfile = Flags.option({
  description: 'As aries-framework-go does it, with its unsafe forms.',
  options: ['aries'] as const,
})();

export const allowed = (member: string) =>
  Flags.string({
    description: `Accept only these values of ${member}.`,
    helpValue: member.toUpperCase(),
    ...repeatable,
    delimiter: ',',
  });

export const partyFlags = {
  apu: textFlag('apu', 'PartyUInfo'),
  'apu-hex': hexFlag('PartyUInfo'),
  apv: textFlag('apv', 'PartyVInfo'),
  'apv-hex': hexFlag('PartyVInfo'),
};

export const readParties = (flags: { [name in keyof typeof partyFlags]?: string }) => ({
  apu: textOrHex('apu', flags.apu, flags['apu-hex']),
  apv: textOrHex('apv', flags.apv, flags['apv-hex']),
});

export const tagHex = hexFlag(
  'The tag of the content under the key, which ECDH-1PU with key wrapping needs',
);

const limit = (description: string) =>
  Flags.integer({ description, helpValue: 'N', helpGroup: 'LIMIT', min: 1, max: 2 ** 40 });

export const sizeFlags = {
  'max-header-size': limit(
    'Characters of a message apart from its ciphertext and aad. 131072 by default.',
  ),
  'max-recipients': limit('100 by default.'),
};

export const limitFlags = {
  ...sizeFlags,
  'max-attempts': limit('Combinations of a recipient, a key and a sender to try. 2000 by default.'),
  'max-pbes2-count': limit('PBKDF2 iterations in all. 1000000 by default.'),
  'max-inflated-size': limit('Bytes of a plaintext that was compressed. 1048576 by default.'),
};

export const readLimits = (
  flags: { [name in keyof typeof limitFlags]?: number },
): Partial<Limits> => ({
  headerSize: flags['max-header-size'],
  recipients: flags['max-recipients'],
  attempts: flags['max-attempts'],
  pbes2Count: flags['max-pbes2-count'],
  inflatedSize: flags['max-inflated-size'],
});
