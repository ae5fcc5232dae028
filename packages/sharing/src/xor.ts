// XOR sharing: every share but the last is random, and the XOR of all is the secret.

import { randomBytes } from '@ptk/core';
import { assertBytes, invalid } from '@ptk/core/internal';
import { allOf, assertEnough, type Quorum, type Scheme } from './scheme.js';

/** Below this, a view of words costs more than it saves. */
const MIN_FOR_WORDS = 128;

/** `sum` begins its buffer. */
function xorInto(sum: Uint8Array, term: Uint8Array): void {
  let done = 0;
  if (sum.length >= MIN_FOR_WORDS && term.byteOffset % 4 === 0) {
    const count = Math.floor(sum.length / 4);
    const a = new Int32Array(sum.buffer, 0, count);
    const b = new Int32Array(term.buffer, term.byteOffset, count);
    for (let i = 0; i < count; i++) a[i] = (a[i] as number) ^ (b[i] as number);
    done = 4 * count;
  }
  for (let i = done; i < sum.length; i++) sum[i] = (sum[i] as number) ^ (term[i] as number);
}

/** The XOR of one or more `terms`, which messages call `name`. */
export function xorAll(terms: readonly Uint8Array[], name: string): Uint8Array {
  for (const term of terms) assertBytes(term, `each of ${name}`);
  const sum = new Uint8Array(terms[0] as Uint8Array);
  for (const term of terms.slice(1)) {
    if (term.length !== sum.length) {
      throw invalid(`${name} must be of one length, not ${sum.length} and ${term.length} bytes`);
    }
    xorInto(sum, term);
  }
  return sum;
}

/** Each share is as long as the secret, and all are needed. */
export function xor(options: Pick<Quorum, 'shares'>): Scheme<Uint8Array, Uint8Array> {
  const quorum = allOf(options);
  return Object.freeze<Scheme<Uint8Array, Uint8Array>>({
    ...quorum,
    split(secret) {
      assertBytes(secret, 'the secret');
      const pads = Array.from({ length: quorum.shares - 1 }, () => randomBytes(secret.length));
      return [...pads, xorAll([secret, ...pads], 'the shares')];
    },
    combine(shares) {
      assertEnough(shares, quorum);
      return xorAll(shares, 'the shares');
    },
  });
}
