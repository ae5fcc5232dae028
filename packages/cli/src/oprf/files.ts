// The files of `ptk oprf`. Their formats are in docs/oprf.md.

import { equalBytes, toHex } from '@ptk/core';
import { quoted } from '@ptk/core/internal';
import { getHash } from '@ptk/hash';
import type { OprfKey } from '@ptk/oprf';
import { about, usageError } from '../errors.js';
import { type Document, readDocument, writeDocument } from '../io/document.js';
import { note, printResult } from '../io/output.js';
import { readAll, readSecret } from '../io/read.js';
import { loadRoles } from './roles.js';

type Type = 'key' | 'public-key' | 'request' | 'response' | 'state' | 'update-token';

interface Scheme {
  readonly mode: string;
  readonly suite: string;
}

export const MAX_FILE_SIZE = 2 ** 28;

export const writeFile = (type: Type, { mode, suite }: Scheme, members: object): string =>
  writeDocument(`oprf-${type}`, { mode, suite, ...members });

export const parseFile = (type: Type, flag: string, contents: Uint8Array): Document =>
  readDocument(flag, contents, `oprf-${type}`);

export const rolesOf = (flag: string, file: Document) =>
  loadRoles(file.text('mode'), file.text('suite')).catch((error) =>
    Promise.reject(about(flag, error)),
  );

export async function openKeyFile(contents: Uint8Array, flag = '--key') {
  const file = parseFile('key', flag, contents);
  const roles = await rolesOf(flag, file);
  const secretKey = file.bytes('secretKey');
  let key: OprfKey;
  try {
    key = roles.keys.importKey(secretKey);
  } catch (error) {
    throw about(flag, error);
  }
  if (equalBytes(key.publicKey, file.bytes('publicKey'))) return { roles, key, file };
  throw usageError(
    `${flag}: the key is damaged; its public part does not belong to its secret part`,
  );
}

export const readKeyFile = async (source: string, flag = '--key') =>
  openKeyFile(await readSecret(source, flag), flag);

export async function readMessage(type: 'request' | 'response', path = '-'): Promise<Document> {
  if (path === '-' && process.stdin.isTTY)
    note(`reading the ${type} from the terminal; or pass --${type}`);
  return parseFile(type, `the ${type}`, await readAll(path, MAX_FILE_SIZE));
}

export function assertScheme(name: string, file: Document, { mode, suite }: Scheme): void {
  if (file.text('mode') === mode && file.text('suite') === suite) return;
  const actual = `${quoted(file.text('mode'))} on ${quoted(file.text('suite'))}`;
  throw usageError(`${name} is for ${actual}, not for ${mode} on ${suite}`);
}

/** Names a request. In a mode without proofs, the answer to another would give wrong outputs. */
export function requestId(blinded: readonly Uint8Array[]): Uint8Array {
  const hash = getHash('sha256').create();
  for (const element of blinded) hash.update(element);
  return hash.digest().subarray(0, 16);
}

export function printOutputs(bytes: Uint8Array[], json: boolean, more?: object): Promise<void> {
  const outputs = bytes.map((each) => toHex(each));
  return printResult({ [json ? 'outputs' : 'output']: outputs, ...more }, json);
}
