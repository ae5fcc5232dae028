// A quorum as text: KEY, or "2 of (KEY, KEY, any of (KEY, KEY))".

import { toHex } from '@ptk/core';
import { checkLimit, quoted } from '@ptk/core/internal';
import type { Quorum } from '@ptk/transparency/client';
import { usageError } from '../errors.js';
import { readPublicKey } from '../key/read.js';

export const QUORUM = 'a public key, or "2 of (KEY, KEY, all of (KEY, KEY))"';

const OPENING = /^\s*(\d+|all|any)\s*of\s*\(/i;

/** The keys stay text. Outside a list, a key may hold any character. */
export function parseQuorum(text: string, flag: string): Quorum<string> {
  if (!OPENING.test(text)) return text;
  checkLimit(flag, text.length, 8192, 'characters');
  let rest = text;
  const malformed = () =>
    usageError(`${flag} is malformed at ${quoted(rest.trim() || 'its end')}; it takes ${QUORUM}`);
  function take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(rest);
    rest = rest.slice(match?.[0].length);
    return match;
  }
  function read(): Quorum<string> {
    const count = take(OPENING)?.[1]?.toLowerCase();
    if (count === undefined) {
      const key = take(/^[^,()]+/)?.[0].trim();
      if (key) return key;
      throw malformed();
    }
    const of = [read()];
    while (take(/^\s*,/)) of.push(read());
    if (!take(/^\s*\)/)) throw malformed();
    return { threshold: count === 'all' ? of.length : count === 'any' ? 1 : Number(count), of };
  }
  const quorum = read();
  if (rest.trim() !== '') throw malformed();
  return quorum;
}

/** `locate` turns a key's text into what to read. */
export function readQuorum(
  flag: string,
  text: string,
  locate = (key: string) => key,
): Promise<Quorum> {
  async function resolve(quorum: Quorum<string>): Promise<Quorum> {
    if (typeof quorum !== 'string')
      return { ...quorum, of: await Promise.all(quorum.of.map(resolve)) };
    return (await readPublicKey(flag, locate(quorum), 'Ed25519')).publicKey;
  }
  return resolve(parseQuorum(text, flag));
}

export const showQuorum = (quorum: Quorum): string =>
  quorum instanceof Uint8Array
    ? toHex(quorum)
    : `${quorum.threshold} of (${quorum.of.map(showQuorum).join(', ')})`;
