import { Flags } from '@oclif/core';
import { utf8ToBytes } from '@ptk/core';
import { checkLimit } from '@ptk/core/internal';
import { usageError } from '../errors.js';
import { hexFlag, out, textFlag } from '../flags.js';
import { type InputFlags, inputFlags, readInput, textOrHex } from '../io/input.js';
import { readLines } from '../io/lines.js';
import { readAll, readChunks } from '../io/read.js';

/** RFC 9497 gives both two bytes. */
const [MAX_SIZE, MAX_BATCH] = [65_534, 65_535];
const MAX_TOTAL = 2 ** 25;

export const MODES = ['oprf', 'voprf', 'poprf', 'kpop', 'pythia'] as const;

export const schemeFlags = {
  mode: Flags.option({ description: 'The protocol. The default is voprf.', options: MODES })(),
  suite: Flags.string({
    description:
      'ristretto255 (the default), decaf448, p256, p384 or p521. For pythia, bls12-381-sha-256 (the default) or virgil.',
    helpValue: 'SUITE',
  }),
};

export const key = Flags.string({
  description: "The server's key file: a path or env:NAME.",
  helpValue: 'KEY',
  required: true,
});

export const requestFlags = {
  request: Flags.string({
    description: 'What blind wrote. The default is standard input.',
    helpValue: 'PATH',
  }),
  out: out('Write the response to this file.'),
};

const INFO = "The info of poprf and kpop, or Pythia's tweak";

export const infoFlags = {
  info: textFlag('info', INFO),
  'info-hex': hexFlag(INFO),
  'info-file': Flags.string({
    description: `${INFO}: a file's exact bytes.`,
    helpValue: 'PATH',
    exclusive: ['info', 'info-hex'],
  }),
};

export const inputsFlags = {
  ...inputFlags,
  batch: Flags.string({
    description: 'A text file with one input on each line.',
    helpValue: 'PATH',
    exclusive: Object.keys(inputFlags),
  }),
};

export type InfoFlags = { readonly [name in keyof typeof infoFlags]?: string };

export async function readInfo(flags: InfoFlags): Promise<Uint8Array | undefined> {
  const path = flags['info-file'];
  return path === undefined
    ? textOrHex('info', flags.info, flags['info-hex'])
    : readAll(path, MAX_SIZE);
}

/** `info`, as the last argument of a call of `mode`. */
export function infoFor(mode: string, info: Uint8Array | undefined): [Uint8Array] {
  const takesInfo = mode !== 'oprf' && mode !== 'voprf';
  if (takesInfo && !info) throw usageError(`the mode ${mode} needs --info`);
  if (!takesInfo && info) throw usageError(`the mode ${mode} takes no --info; poprf does`);
  return (info ? [info] : []) as [Uint8Array];
}

export async function readInputs(flags: InputFlags & { batch?: string }): Promise<Uint8Array[]> {
  if (flags.batch === undefined) return [await readInput(flags, MAX_SIZE)];
  const inputs: Uint8Array[] = [];
  let total = 0;
  for await (const lines of readLines(readChunks(flags.batch), MAX_SIZE)) {
    for (const line of lines) {
      const number = inputs.length + 1;
      // Outputs are matched to inputs by their order alone.
      if (line.number > number) throw usageError(`--batch, line ${number}: the line is blank`);
      if ('problem' in line) throw usageError(`--batch, line ${number}: ${line.problem}`);
      const input = utf8ToBytes(line.text);
      total += input.length;
      checkLimit(`--batch, line ${number},`, input.length, MAX_SIZE, 'bytes');
      checkLimit('--batch', number, MAX_BATCH, 'lines');
      checkLimit('--batch', total, MAX_TOTAL, 'bytes');
      inputs.push(input);
    }
  }
  if (inputs.length === 0) throw usageError('--batch has no input');
  return inputs;
}
