// RFC 7516, section 4.

import { parseBase64Url } from '@ptk/core';
import { checkLimit, invalid, quoted, unsupported } from '@ptk/core/internal';
import type { Members } from './json.js';

export type Header = Members;

/** The parameters that key management sets, or that would change how the message is read. */
export const MANAGED = [
  'alg',
  'enc',
  'zip',
  'kid',
  'skid',
  'epk',
  'apu',
  'apv',
  'iv',
  'tag',
  'p2s',
  'p2c',
];

const MAX_MEMBERS = 128;

const HINTS = ['jku', 'jwk', 'x5u', 'x5c', 'x5t', 'x5t#S256', 'typ', 'cty'];

/** Those of RFC 7516 and RFC 7518. `skid` is an extension, which ptk understands. */
const REGISTERED = [...MANAGED.filter((name) => name !== 'skid'), ...HINTS, 'crit'];

export function textOf(members: Members, name: string): string | undefined {
  const value = members[name];
  if (value === undefined || typeof value === 'string') return value;
  throw invalid(`"${name}" must be a string`);
}

export function requiredText(members: Members, name: string): string {
  const value = textOf(members, name);
  if (value === undefined) throw invalid(`"${name}" is missing`);
  return value;
}

/** An absent member is no bytes. */
export function bytesOf(members: Members, name: string): Uint8Array {
  const bytes = parseBase64Url(textOf(members, name) ?? '');
  if (!bytes) throw invalid(`"${name}" is not base64url, without padding or white space`);
  return bytes;
}

/** Each recipient gets a copy of the shared parameters. `room` is left for those that ptk adds. */
export function checkMembers(header: Header, room = MANAGED.length): void {
  checkLimit('a header', Object.keys(header).length, MAX_MEMBERS - room, 'parameters');
}

/** Section 5.2, step 4. */
export function union(a: Header, b: Header): Header {
  for (const header of [a, b]) checkMembers(header, 0);
  const twice = Object.keys(b).find((name) => Object.hasOwn(a, name));
  if (twice !== undefined) throw invalid(`the header parameter ${quoted(twice)} is in two places`);
  return { ...a, ...b };
}

/** RFC 7515, section 4.1.11. Only a protected parameter counts, as anyone can change the others. */
export function criticalNames(protectedHeader: Header): readonly string[] {
  const { crit } = protectedHeader;
  if (crit === undefined) return [];
  const isList = Array.isArray(crit) && crit.length > 0 && new Set(crit).size === crit.length;
  if (!isList || !crit.every((name) => typeof name === 'string')) {
    throw invalid('"crit" must be a list of one or more different names');
  }
  for (const name of crit) {
    if (REGISTERED.includes(name)) throw invalid(`"crit" is for extensions, and not for "${name}"`);
    if (!Object.hasOwn(protectedHeader, name)) {
      throw invalid(`"crit" lists ${quoted(name)}, which is not in the protected header`);
    }
  }
  return crit;
}

export function checkUnderstood(protectedHeader: Header, understood: readonly string[]): void {
  const unknown = criticalNames(protectedHeader).find(
    (name) => name !== 'skid' && !understood.includes(name),
  );
  if (unknown === undefined) return;
  throw unsupported(
    `the message marks ${quoted(unknown)} as critical; if you act on that parameter, name it in \`crit\``,
  );
}
