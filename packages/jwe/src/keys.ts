// The options that name keys, with their lists and sets.

import { PtkError } from '@ptk/core';
import { assertOptions, checkLimit, invalid, invalidKey } from '@ptk/core/internal';
import type { Key } from '@ptk/keys';
import { isObject } from './json.js';
import {
  type EcdhKey,
  type Found,
  fromJwk,
  fromKey,
  fromPassphrase,
  fromText,
  type JweKey,
} from './key.js';
import { misfit, type Role } from './purpose.js';

/** A key from @ptk/keys, a JWK, a JWK set, or the text of one, of a PEM key or of a did:key. */
type KeySource = Key | object | string;

export type KeyInput =
  | KeySource
  /** `kid` is the key's id on the wire, in place of its own. Null sends none. */
  | { readonly key: KeySource; readonly kid?: string | null | undefined }
  | { readonly passphrase: string | Uint8Array };

export interface SkipOption {
  /** Called for each key that is passed over, with the reason. Throw it to refuse such keys. */
  readonly onSkip?: ((reason: PtkError) => void) | undefined;
}

export interface Reading extends SkipOption {
  /** What messages call the option. */
  readonly option: string;
  readonly role: Role;
  /** The most recipients. */
  readonly limit?: number;
}

/** A set or a wallet also holds keys for other purposes. They are passed over while another remains. */
export async function readKeys(input: unknown, reading: Reading): Promise<JweKey[]> {
  const { option, role, onSkip, limit = Number.POSITIVE_INFINITY } = reading;
  if (onSkip !== undefined && typeof onSkip !== 'function')
    throw invalid('onSkip must be a function');
  const keys: JweKey[] = [];
  const skipped: PtkError[] = [];
  await visit(input, option, 0, (found, place) => {
    const reason = found instanceof PtkError ? found : misfit(found, role);
    if (reason) skipped.push(at(place, reason));
    else checkLimit('the message', keys.push(found as JweKey), limit, 'recipients');
  });
  if (keys.length === 0) throw skipped[0] ?? invalid(`${option}: at least one key is needed`);
  for (const reason of skipped) onSkip?.(reason);
  return keys;
}

export const readEcdhKeys = async (input: unknown, reading: Reading): Promise<EcdhKey[]> => {
  const keys = (await readKeys(input, reading)).filter((key) => key.type === 'ecdh');
  if (keys.length === 0) throw invalidKey(`${reading.option}: an elliptic-curve key is needed`);
  return keys;
};

export async function readEcdhKey(input: unknown, option: string, role: Role): Promise<EcdhKey> {
  const [key, another] = await readEcdhKeys(input, { option, role });
  if (another) throw invalid(`${option}: one key is needed, and there are several`);
  return key as EcdhKey;
}

const at = (place: string, { code, message }: PtkError): PtkError =>
  new PtkError(code, `${place}: ${message}`);

/** Calls `take` for each key in `input`, in order, as it is read. */
async function visit(
  input: unknown,
  place: string,
  depth: number,
  take: (found: Found, place: string) => void,
): Promise<void> {
  checkLimit('the nesting of keys', depth, 8, 'levels');
  let read: Awaited<ReturnType<typeof readLevel>>;
  try {
    read = await readLevel(input);
  } catch (error) {
    throw error instanceof PtkError ? at(place, error) : error;
  }
  if ('found' in read) return take(read.found, place);

  const { sources, kid } = read;
  let count = 0;
  const rename: typeof take = (found, place) => {
    if (kid !== null && ++count > 1)
      throw invalid(`${place}: a kid is for one key, and not for a set`);
    take(found instanceof PtkError ? found : { ...found, kid }, place);
  };
  for (const [i, source] of sources.entries()) {
    const inner = sources.length > 1 ? `${place}, key ${i + 1}` : place;
    await visit(source, inner, depth + 1, kid === undefined ? take : rename);
  }
}

async function readLevel(
  input: unknown,
): Promise<{ found: Found } | { sources: unknown[]; kid?: string | null | undefined }> {
  if (Array.isArray(input)) return { sources: input };
  if (typeof input === 'string') return { sources: [await fromText(input.trim())] };
  if (input instanceof Uint8Array) {
    // The bytes of a public key file would make a symmetric key that everybody knows.
    throw invalidKey(
      'bytes could be any kind of key; give them to importKey, or as a JWK of "kty": "oct"',
    );
  }
  if (!isObject(input)) throw invalidKey('a key must be a JWK, a string or a key from importKey');
  if (typeof input.toPublic === 'function' && isObject(input.metadata))
    return { found: fromKey(input as unknown as Key) };
  if (input.kty !== undefined) return { found: await fromJwk(input) };
  if (Array.isArray(input.keys)) return { sources: input.keys };
  if ('passphrase' in input) return { found: fromPassphrase(input) };
  if (!('key' in input)) throw invalidKey('a JWK needs a "kty"');

  assertOptions(input, ['key', 'kid']);
  const { key, kid } = input;
  if (kid === undefined || kid === null || typeof kid === 'string') return { sources: [key], kid };
  throw invalid('a kid must be a string');
}
