import { Flags } from '@oclif/core';
import { suites, type VrfOptions } from '@ptk/vrf';
import { force, json } from '../flags.js';

export type Backend = Extract<VrfOptions['backend'], string>;

const SUITE_LIST = suites.map(({ id }) => id).join(', ');

export const suite = (fallback: string) =>
  Flags.string({ description: `One of ${SUITE_LIST}. Default: ${fallback}.`, helpValue: 'SUITE' });

export { force, json };

export const common = {
  suite: suite("the key file's suite, else ed25519-ell2"),
  backend: Flags.custom<Backend>({
    description: 'auto, noble, sodium or sodium-wasm (Ed25519), or openssl (the other curves).',
    helpValue: 'NAME',
    default: 'auto',
  })(),
  json,
};

export const key = Flags.string({
  description: 'The secret key: a path or env:NAME.',
  helpValue: 'KEY',
  required: true,
});

export const out = Flags.string({
  description: 'Save the result to a file, as JSON.',
  helpValue: 'PATH',
});

export const PUBLIC_KEY = {
  description: 'The public key: a file, or the value itself.',
  helpValue: 'KEY',
};

export const PROOF = {
  description: 'The proof, or the result that holds it: a file, or the value itself.',
  helpValue: 'PROOF',
};

export const jobs = Flags.integer({
  description: 'The number of threads for --batch. Default: one for each core.',
  helpValue: 'N',
  min: 1,
  max: 256,
  dependsOn: ['batch'],
});

export const drawTerms = {
  entries: Flags.string({
    description: 'A file with one entry on each line.',
    helpValue: 'PATH',
    required: true,
  }),
  count: Flags.integer({
    description: 'The number of winners.',
    helpValue: 'N',
    min: 1,
    required: true,
  }),
};
