// The keys and vectors of `ptk share dcnet`.

import { Flags } from '@oclif/core';
import { decodeText } from '@ptk/core/internal';
import { importKey, type Key } from '@ptk/keys';
import { FIELD_ORDER } from '@ptk/sharing/dcnet';
import { about, usageError } from '../errors.js';
import { deliver, type OutFlags } from '../io/deliver.js';
import { printResult } from '../io/output.js';
import { readKeyArgument } from '../key/read.js';

type Curve = 'Ed25519' | 'P-256';

export const MAX_VECTOR = 2 ** 28;

export const privateKeyFlag = (curve: Curve) => ({
  description: `A secret key on ${curve}, or ADCNet's in hex: a path or env:NAME.`,
  helpValue: 'KEY',
});

export const publicKeyFlag = (whose: string, curve: Curve) => ({
  description: `${whose} public key on ${curve}: a path, or the key itself.`,
  helpValue: 'KEY',
});

export async function readPublicKey(flag: string, argument: string, curve: Curve): Promise<Key> {
  return importKey(await readKeyArgument(flag, argument), { curve, kind: 'public' }).catch(
    (error) => Promise.reject(about(flag, error)),
  );
}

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
  const lines = text.split(/[\r\n]+/).map((line) => line.trim());
  return lines
    .filter((line) => line !== '')
    .map((digits, i) => {
      if (/^\d{1,116}$/.test(digits) && BigInt(digits) < FIELD_ORDER) return BigInt(digits);
      throw usageError(`element ${i + 1} of ${name} is not a number from 0 to the prime less 1`);
    });
}

export function deliverVector(vector: Uint8Array | bigint[], flags: OutFlags) {
  if (vector instanceof Uint8Array) return deliver('vector', vector, flags);
  const digits = vector.map(String);
  if (flags.json && flags.out === undefined) return printResult({ vector: digits }, true);
  return deliver('vector', digits.map((each) => `${each}\n`).join(''), flags);
}
