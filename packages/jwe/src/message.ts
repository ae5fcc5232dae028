// Reading the three serializations: RFC 7516, section 7.

import { utf8ToBytes } from '@ptk/core';
import { checkLimit, decodeText, invalid } from '@ptk/core/internal';
import { bytesOf, type Header, requiredText, textOf, union } from './header.js';
import { checkHeaderSize, isObject, type Members, parseObject, stringify } from './json.js';
import { type Limits, MAX_MESSAGE } from './limits.js';

export const FORMATS = ['compact', 'flattened', 'general'] as const;
export type Format = (typeof FORMATS)[number];

/** The members that the tag covers, in base64url as they were sent. */
interface Authenticated {
  readonly protected: string | undefined;
  readonly aad: string | undefined;
}

export interface Recipient {
  /** The JOSE Header: the union of all three. */
  readonly header: Header;
  readonly unprotectedHeader: Header;
  readonly encryptedKey: Uint8Array;
}

export interface Message {
  readonly format: Format;
  readonly shared: Authenticated;
  readonly protectedHeader: Header;
  readonly recipients: readonly Recipient[];
  readonly aad: Uint8Array | undefined;
  readonly iv: Uint8Array;
  readonly ciphertext: Uint8Array;
  readonly tag: Uint8Array;
}

const BULK = ['ciphertext', 'aad'];
const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Section 5.1, step 14. */
export function additionalData(shared: Authenticated): Uint8Array {
  return utf8ToBytes((shared.protected ?? '') + (shared.aad === undefined ? '' : `.${shared.aad}`));
}

/** Section 5.2, steps 1 to 4. */
export function parse(jwe: unknown, limits: Limits): Message {
  const { members, isCompact } = readMembers(jwe, limits.headerSize);
  if (members.ciphertext === undefined && 'epk' in members) {
    throw invalid('this is a wrapped key, and not a JWE; unwrap it');
  }
  const entries = entriesOf(members);
  checkLimit('the message', entries.length, limits.recipients, 'recipients');

  const shared = { protected: textOf(members, 'protected'), aad: textOf(members, 'aad') };
  const unprotected = headerOf(members, 'unprotected') ?? {};
  requiredText(members, 'ciphertext');
  // Libraries disagree on whether an empty one adds the dot of step 15.
  if (shared.aad === '') throw invalid('an empty "aad" must be left out');
  const protectedHeader = shared.protected === undefined ? {} : readProtected(members);

  const recipients = entries.map((members): Recipient => {
    const unprotectedHeader = union(unprotected, headerOf(members, 'header') ?? {});
    for (const name of ['crit', 'zip']) {
      if (name in unprotectedHeader) throw invalid(`"${name}" must be in the protected header`);
    }
    const header = union(protectedHeader, unprotectedHeader);
    return { header, unprotectedHeader, encryptedKey: bytesOf(members, 'encrypted_key') };
  });

  return {
    format: isCompact ? 'compact' : members.recipients ? 'general' : 'flattened',
    shared,
    protectedHeader,
    recipients,
    iv: bytesOf(members, 'iv'),
    tag: bytesOf(members, 'tag'),
    aad: shared.aad === undefined ? undefined : bytesOf(members, 'aad'),
    ciphertext: bytesOf(members, 'ciphertext'),
  };
}

function readMembers(jwe: unknown, limit: number): { members: Members; isCompact?: true } {
  if (isObject(jwe)) {
    const { ciphertext, aad, ...rest } = jwe;
    checkLimit(
      'the message',
      (textOf(jwe, 'ciphertext')?.length ?? 0) + (textOf(jwe, 'aad')?.length ?? 0),
      MAX_MESSAGE,
      'characters',
    );
    return {
      members: { ...parseObject(stringify(rest, 'the JWE'), 'the JWE', limit), ciphertext, aad },
    };
  }
  if (typeof jwe !== 'string' && !(jwe instanceof Uint8Array)) {
    throw invalid('a JWE must be a string, its bytes, or the object of a JSON serialization');
  }
  checkLimit('the message', jwe.length, MAX_MESSAGE, 'characters');
  const text = (typeof jwe === 'string' ? jwe : decodeText(jwe))?.trim();
  if (!text) throw invalid(text === '' ? 'the JWE is empty' : 'this is not a JWE, which is text');
  if (text.startsWith('{')) return { members: parseObject(text, 'the JWE', limit, BULK) };

  const parts = text.split('.', 6);
  const [header, encrypted_key, iv, ciphertext = '', tag] = parts;
  if (parts.length !== 5) {
    const guess =
      parts.length === 3 ? '; with three it may be a JWS, which is signed and not encrypted' : '';
    throw invalid(`this is not a JWE, which is JSON or five parts joined by dots${guess}`);
  }
  checkHeaderSize(text.length - ciphertext.length, limit);
  return { members: { protected: header, encrypted_key, iv, ciphertext, tag }, isCompact: true };
}

function entriesOf(members: Members): Members[] {
  const { recipients, header, encrypted_key } = members;
  if (recipients === undefined) return [members];
  if (!Array.isArray(recipients) || recipients.length === 0 || !recipients.every(isObject)) {
    throw invalid('"recipients" must be a list of one or more objects');
  }
  // A copy of the first encrypted key leaves no doubt about what is meant.
  const isCopy = encrypted_key === undefined || encrypted_key === recipients[0]?.encrypted_key;
  if (header !== undefined || !isCopy) {
    throw invalid('a JWE with "recipients" must have no "header" or "encrypted_key" beside it');
  }
  return recipients;
}

function headerOf(members: Members, name: string): Header | undefined {
  const value = members[name];
  if (value === undefined || isObject(value)) return value;
  throw invalid(`"${name}" must be an object`);
}

function readProtected(members: Members): Header {
  const bytes = bytesOf(members, 'protected');
  let text: string;
  try {
    text = utf8.decode(bytes);
  } catch {
    throw invalid('the protected header is not UTF-8');
  }
  return parseObject(text, 'the protected header', text.length);
}
