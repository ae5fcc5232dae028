// The JSON that the commands read. A detached signature or proof is put into a document of ptk's.

import { existsSync } from 'node:fs';
import { type Content, type Fields, parseJson } from '@ptk/bbs/credential';
import { parseHex, toHex, utf8ToBytes } from '@ptk/core';
import { decodeText, parseHexOrBase64 } from '@ptk/core/internal';
import { about, usageError } from '../errors.js';
import { type InputFlags, readInput } from '../io/input.js';
import { readPublic, readSecret } from '../io/read.js';
import { readHeader } from './flags.js';
import { DEFAULT_SUITE, readIssuer } from './key-file.js';

/** A credential, as the issuer gives it. */
const MAX_CONTENT_SIZE = 2 ** 24;
/** Room for the largest content, in hex. */
export const MAX_DOCUMENT_SIZE = 2 ** 26;

const BY_INDEX = 'the revealed messages by index, such as {"0": "text"}';

interface Flags extends InputFlags {
  readonly hex: boolean;
  readonly suite?: string;
  readonly header?: string;
  readonly 'header-hex'?: string;
  readonly 'public-key'?: string;
}

function toText(subject: string, bytes: Uint8Array): string {
  const text = decodeText(bytes);
  if (text === undefined) throw usageError(`${subject} is not UTF-8 or UTF-16 text`);
  if (text.trim() === '') throw usageError(`${subject} is empty`);
  return text;
}

function toJson(subject: string, text: string): object {
  try {
    const value = parseJson(text);
    if (typeof value === 'object' && value !== null) return value;
    throw usageError('it must be a JSON object or array');
  } catch (error) {
    throw about(subject, error);
  }
}

/** `what` says what the input must be. */
async function readJson(
  flags: InputFlags,
  what: string,
  limit = MAX_DOCUMENT_SIZE,
): Promise<object> {
  if (flags.input !== undefined && !/^\s*[{[]/.test(flags.input) && existsSync(flags.input)) {
    throw usageError('--input takes the JSON itself; for a file, use --input-file');
  }
  const path = flags['input-file'] ?? '-';
  const subject = path === '-' ? 'the input' : path;
  const bytes = await readInput(flags, limit);
  if (bytes.length === 0) throw usageError(`${subject} is empty; it must be ${what}`);
  return toJson(subject, toText(subject, bytes));
}

function toMessage(item: unknown, index: number | string, isHex: boolean): Uint8Array {
  const isText = typeof item === 'string' && !/\p{Cs}/u.test(item);
  const message = isText ? (isHex ? parseHex : utf8ToBytes)(item) : undefined;
  if (message) return message;
  throw usageError(
    `message ${`${index}`.slice(0, 20)} must be a string of ${isHex ? 'pairs of hex digits' : 'Unicode text'}`,
  );
}

const isDocument = (json: object): boolean =>
  'ptk' in json && 'type' in json && typeof json.type === 'string' && json.type.startsWith('bbs-');

/** An object of fields, or an array of raw messages. */
export async function readContent(flags: InputFlags & { hex: boolean }): Promise<Content> {
  const json = await readJson(flags, 'a JSON object or array', MAX_CONTENT_SIZE);
  if (Array.isArray(json))
    return { messages: json.map((item, i) => toMessage(item, i, flags.hex)) };
  if (isDocument(json))
    throw usageError('the input is a file that ptk bbs wrote; give the fields or messages alone');
  if ('kty' in json && ('d' in json || 'k' in json))
    throw usageError('the input is a secret key, which has no place in a credential');
  if (flags.hex)
    throw usageError('--hex is for an array of raw messages, and the input has fields');
  return { fields: json as Fields };
}

/** A public value: a document, or bytes in hex or base64. */
async function readArgument(flag: string, argument: string): Promise<object | Uint8Array> {
  const source = await readPublic(argument, MAX_DOCUMENT_SIZE).catch((error) =>
    Promise.reject(about(flag, error)),
  );
  const text = toText(flag, source);
  if (/^\s*\{/.test(text)) return toJson(flag, text);
  const bytes = parseHexOrBase64(text.trim());
  if (!bytes) throw usageError(`${flag} is not JSON, hex or base64`);
  return bytes;
}

/** The members of a document that the flags stand for. */
function documentOf(type: string, flags: Flags, suite = DEFAULT_SUITE): object {
  return { ptk: 1, type, suite, header: toHex(readHeader(flags) ?? new Uint8Array()) };
}

function refuseHex(flags: Flags, flag: string): void {
  if (flags.hex) throw usageError(`--hex is for raw messages that come with a bare ${flag}`);
}

async function readHolderSecret(source: string): Promise<object> {
  const flag = '--holder-secret';
  return toJson(flag, toText(flag, await readSecret(source, flag, undefined, MAX_DOCUMENT_SIZE)));
}

/** What a failure's message adds, if nothing named the suite of a bare value. */
const assumed = (suite: string | undefined): string =>
  suite ? '' : `; it was read under ${DEFAULT_SUITE}, and another suite needs --suite`;

/** The arguments of `verifyCredential` and `presentCredential`. */
export async function readCredential(
  flags: Flags & { signature?: string; 'holder-secret'?: string },
) {
  const { 'public-key': keyArgument, 'holder-secret': secret } = flags;
  const issuer = keyArgument === undefined ? undefined : await readIssuer(keyArgument, flags.suite);
  const options = {
    suite: flags.suite,
    ...issuer,
    header: readHeader(flags),
    holderSecret: secret === undefined ? undefined : await readHolderSecret(secret),
  };
  if (flags.signature === undefined) {
    refuseHex(flags, '--signature');
    const credential = await readJson(flags, 'the result of bbs sign');
    if (isDocument(credential)) return { credential, options };
    throw usageError(
      'the input is not the result of bbs sign; for fields or messages alone, pass --signature',
    );
  }

  const given = await readArgument('--signature', flags.signature);
  const content = await readContent(flags);
  const members =
    'fields' in content ? content : { messages: content.messages.map((message) => toHex(message)) };
  if (!(given instanceof Uint8Array)) {
    return {
      credential: { ...given, fields: undefined, messages: undefined, ...members },
      options,
    };
  }
  if (!issuer) throw usageError('--signature needs --public-key');
  if (secret !== undefined)
    throw usageError('--holder-secret needs the signed credential, and not a bare --signature');
  const detached = { publicKey: toHex(issuer.publicKey), signature: toHex(given), ...members };
  return {
    credential: { ...documentOf('bbs-credential', flags, issuer.suite), ...detached },
    options,
    hint: assumed(issuer.suite),
  };
}

export async function readPresentation(
  flags: Flags & { proof?: string },
  suite: string | undefined,
): Promise<{ presentation: object; hint?: string }> {
  const given = flags.proof === undefined ? undefined : await readArgument('--proof', flags.proof);
  if (!(given instanceof Uint8Array)) {
    refuseHex(flags, '--proof');
    if (!given) return { presentation: await readJson(flags, 'the result of bbs prove') };
    if ((flags.input ?? flags['input-hex'] ?? flags['input-file']) === undefined)
      return { presentation: given };
    throw usageError('--proof is a whole presentation, which holds what it reveals; give no input');
  }
  const json = await readJson(flags, BY_INDEX);
  if (Array.isArray(json) || !Object.keys(json).every((name) => /^\d+$/.test(name))) {
    throw usageError(`with a bare --proof, the input is ${BY_INDEX}`);
  }
  const entries = Object.entries(json).map(([index, item]) => [
    index,
    toHex(toMessage(item, index, flags.hex)),
  ]);
  const members = { messages: Object.fromEntries(entries), proof: toHex(given) };
  return {
    presentation: { ...documentOf('bbs-presentation', flags, suite), ...members },
    hint: assumed(suite),
  };
}

export async function readCommitment(argument: string, suite: string): Promise<object> {
  const given = await readArgument('--commitment', argument);
  return given instanceof Uint8Array
    ? { ptk: 1, type: 'bbs-commitment', suite, commitment: toHex(given) }
    : given;
}
