// The keys and vectors of `ptk share dcnet`.

import { Flags } from '@oclif/core';
import { checkLimit, decodeText } from '@ptk/core/internal';
import { FIELD_ORDER } from '@ptk/sharing/dcnet';
import { usageError } from '../errors.js';
import { deliver, type OutFlags } from '../io/deliver.js';
import { printResult } from '../io/output.js';

type Curve = 'Ed25519' | 'P-256';

export const MAX_VECTOR = 2 ** 28;
/** As many as a pad can have. */
const MAX_ELEMENTS = 2 ** 20;

export const privateKeyFlag = (curve: Curve) => ({
  description: `A secret key on ${curve}, or ADCNet's in hex: a path or env:NAME.`,
  helpValue: 'KEY',
});

export const publicKeyFlag = (whose: string, curve: Curve) => ({
  description: `${whose} public key on ${curve}: a JWK or PEM file, or the key itself.`,
  helpValue: 'KEY',
});

export const fieldFlag = Flags.boolean({
  description: 'A vector is field elements, in decimal and a line each, instead of bytes.',
});

/** A vector of bytes can be anything, but these would be a slip. */
export function asBytes(contents: Uint8Array, name: string): Uint8Array {
  const start = Buffer.from(contents.subarray(0, 120)).toString('latin1');
  if (/^\d{105,116}\r?\n/.test(start))
    throw usageError(`${name} holds field elements; pass --field`);
  if (start.startsWith('{"vector":'))
    throw usageError(`${name} is the output of --json; leave that flag out`);
  return contents;
}

export function parseElements(contents: Uint8Array, name: string): bigint[] {
  const text = decodeText(contents);
  if (text === undefined) throw usageError(`${name} is not UTF-8 or UTF-16 text`);
  const elements: bigint[] = [];
  for (const [line] of text.matchAll(/\S[^\r\n]*/g)) {
    const digits = line.trimEnd();
    const element = /^\d{1,116}$/.test(digits) ? BigInt(digits) : FIELD_ORDER;
    checkLimit(name, elements.push(element), MAX_ELEMENTS, 'elements');
    if (element < FIELD_ORDER) continue;
    throw usageError(
      `element ${elements.length} of ${name} is not a number from 0 to the prime less 1`,
    );
  }
  return elements;
}

export function deliverVector(vector: Uint8Array | bigint[], flags: OutFlags) {
  if (vector instanceof Uint8Array) return deliver('vector', vector, flags);
  const digits = vector.map(String);
  if (flags.json && flags.out === undefined) return printResult({ vector: digits }, true);
  return deliver('vector', digits.map((each) => `${each}\n`).join(''), flags);
}
