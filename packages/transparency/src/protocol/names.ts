// "Names" in the protocol.

import { PtkError, utf8ToBytes } from '@ptk/core';
import { checkLimit, invalid, quoted } from '@ptk/core/internal';
import type { Reader } from '../wire.js';

const MAX_NAME = 255;

const LOCAL = /^(?!\p{M})(?:(?!\p{Default_Ignorable_Code_Point})[\p{L}\p{M}\p{Nd}!-?A-~])+$/u;
const DOMAIN = /^[a-z\d-]{1,63}(?:\.[a-z\d-]{1,63})*$/;

const fold = (text: string): string => text.normalize('NFKC').toLowerCase().normalize('NFKC');

/** The form in which a name is stored and compared. */
export function normalizeName(name: string): string {
  if (typeof name !== 'string') throw invalid('a name must be a string');
  // Composing shortens a text to no less than a quarter.
  checkLimit('the name', name.length / 4, MAX_NAME, 'bytes');
  const folded = fold(name);
  checkLimit('the name', utf8ToBytes(folded).length, MAX_NAME, 'bytes');
  const [local = '', domain, more] = folded.split('@');
  if (!LOCAL.test(local) || more !== undefined || fold(folded) !== folded) {
    throw invalid(
      `${quoted(name)} is not a name: it takes letters, digits and ASCII punctuation, and then perhaps @ and a domain`,
    );
  }
  if (domain !== undefined && !DOMAIN.test(domain)) {
    throw invalid(
      `the domain of ${quoted(name)} is not valid; an international one needs its xn-- form`,
    );
  }
  return folded;
}

/** Whether it is a name in its normal form. */
function isNormalized(name: string): boolean {
  try {
    return normalizeName(name) === name;
  } catch (error) {
    if (error instanceof PtkError) return false;
    throw error;
  }
}

export function readName(reader: Reader): string {
  const name = reader.text();
  if (isNormalized(name)) return name;
  throw reader.malformed('the name is not normalised');
}

/** A pattern is a domain; `*.` and a domain, for all below it; or `*`, for every name. */
export const isPattern = (pattern: unknown): boolean =>
  typeof pattern === 'string' &&
  pattern.length <= MAX_NAME &&
  (pattern === '*' || DOMAIN.test(pattern.replace(/^\*\./, '')));

export function toPatterns(domains: readonly string[]): string[] {
  if (!Array.isArray(domains) || domains.length === 0) {
    throw invalid('domains must be a list, such as ["example.com", "*.example.com"] or ["*"]');
  }
  return Array.from(domains, (domain) => {
    const pattern = typeof domain === 'string' ? domain.toLowerCase() : '';
    if (isPattern(pattern)) return pattern;
    throw invalid(`${quoted(pattern)} is not a domain, *. and a domain, or *`);
  });
}

/** Returns the refusal, if there is one. */
export function checkDomain(name: string, domains: readonly string[]): PtkError | undefined {
  const isServed = patternsFor(name).some((pattern) => domains.includes(pattern));
  return isServed ? undefined : invalid(`${name} is in none of this directory's domains`);
}

/** The patterns that match a normalised name, with the closest first. */
export function patternsFor(name: string): string[] {
  const domain = name.split('@')[1];
  if (domain === undefined) return ['*'];
  const labels = domain.split('.');
  return [domain, ...labels.map((_, i) => ['*', ...labels.slice(i + 1)].join('.'))];
}
