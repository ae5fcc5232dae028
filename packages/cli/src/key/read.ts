// Flags that take a key which may be public, and so may be given as its value.

import { existsSync } from 'node:fs';
import { Flags } from '@oclif/core';
import { decodeText } from '@ptk/core/internal';
import { type CurveName, importKey, importKeySet, type Key, toX25519 } from '@ptk/keys';
import { about, usageError } from '../errors.js';
import { repeatable } from '../flags.js';
import { note } from '../io/output.js';
import { looksLikeValue, readPublic, readSecret, refuseKeyset } from '../io/read.js';

export const TYPES = 'X25519, X448, P-256, P-384, P-521, secp256k1, Ed25519, Ed448 or BLS12381G2';

export const keyFlags = {
  key: Flags.string({
    description:
      'A key or JWK set: a path, env:NAME, or a public key itself. Repeat it to make a set. By default, standard input.',
    helpValue: 'KEY',
    ...repeatable,
  }),
  type: Flags.string({
    description:
      'The curve, for bare key bytes. X25519 also converts an Ed25519 key, as did:key does.',
    helpValue: 'CURVE',
  }),
  kind: Flags.option({
    description: 'What the input holds, if it is bare bytes whose length does not tell.',
    options: ['secret', 'public'] as const,
  })(),
};

export interface KeyFlags {
  readonly key?: string[] | undefined;
  readonly type?: string | undefined;
  readonly kind?: Key['kind'] | undefined;
}

/** From a path, from `env:NAME`, or from the argument itself unless that is a secret. */
export async function readKeyArgument(flag: string, argument: string): Promise<Uint8Array> {
  if (argument.startsWith('env:') || !looksLikeValue(argument)) {
    return refuseKeyset(
      flag,
      await readSecret(argument, flag, 'a path, env:NAME, or a public key or did:key itself'),
    );
  }
  const bytes = await readPublic(argument).catch((error) => Promise.reject(about(flag, error)));
  if (existsSync(argument)) return bytes;
  const keys = await importKeySet(bytes).catch(() => []);
  if (keys.some(({ kind }) => kind === 'secret') || /PRIVATE KEY|"[dk]"\s*:/.test(argument))
    throw inlineSecret(flag);
  return bytes;
}

/** The public half of a flag's key, on `curve`. Bare bytes in a file may be a secret, so they are refused. */
export async function readPublicKey(
  flag: string,
  argument: string,
  curve: CurveName,
): Promise<Key> {
  const bytes = await readKeyArgument(flag, argument);
  const key = await importKey(bytes, { curve, kind: 'public' }).catch((error) =>
    Promise.reject(about(flag, error)),
  );
  if (looksLikeValue(argument) && !existsSync(argument)) return key;
  return importKey(bytes, { kind: 'public' }).catch(() => {
    throw usageError(
      `${flag}: bare bytes may be a secret key; give a JWK or PEM file, or the public key itself`,
    );
  });
}

export async function readSecretKey(flag: string, source: string, curve: CurveName): Promise<Key> {
  const bytes = refuseKeyset(flag, await readSecret(source, flag));
  return importKey(bytes, { curve, kind: 'secret' }).catch((error) =>
    Promise.reject(about(flag, error)),
  );
}

const inlineSecret = (flag: string): Error =>
  usageError(
    `${flag} was given a secret, which other users can see there; give a path or env:NAME`,
  );

/** The keys of `ptk key`, and whether they came as a set. */
export async function readKeys(flags: KeyFlags): Promise<{ keys: Key[]; isSet: boolean }> {
  const { key: sources = ['-'], kind } = flags;
  const type = flags.type as CurveName | undefined;
  if (sources.includes('-') && process.stdin.isTTY)
    note('reading the key from the terminal; end it with Ctrl-D, or pass --key');
  const keys: Key[] = [];
  let isSet = sources.length > 1;
  for (const source of sources) {
    const isInline = looksLikeValue(source) && !existsSync(source);
    const bytes = await readKeyArgument('--key', source);
    isSet ||= isKeySet(bytes);
    try {
      for (const key of await importAsGiven(bytes, type, kind)) {
        if (isInline && key.kind === 'secret') throw inlineSecret('this flag');
        keys.push(await onCurve(key, type));
      }
    } catch (error) {
      throw withFlags(about(isInline || source === '-' ? '--key' : source, error));
    }
  }
  if (keys.length === 0) throw usageError('the JWK set holds no keys');
  return { keys, isSet };
}

/** `kind` only settles what bare bytes are. */
function importAsGiven(
  bytes: Uint8Array,
  defaultCurve: CurveName | undefined,
  kind: Key['kind'] | undefined,
): Promise<Key[]> {
  return importKeySet(bytes).catch(() => importKeySet(bytes, { defaultCurve, kind }));
}

async function onCurve(key: Key, type: CurveName | undefined): Promise<Key> {
  if (type === undefined) return key;
  if (key.curve === 'Ed25519' && type.toUpperCase() === 'X25519') {
    const converted = await toX25519(key);
    if (key.metadata.kid !== undefined)
      note('warning: the kid is now the did:key URL, unless --kid gives another');
    return converted;
  }
  return (await importKeySet(key, { curve: type }))[0] as Key;
}

function isKeySet(bytes: Uint8Array): boolean {
  try {
    const json = JSON.parse(decodeText(bytes) ?? '');
    return Array.isArray(json) || (json.kty === undefined && Array.isArray(json.keys));
  } catch {
    return false;
  }
}

function withFlags(error: unknown): unknown {
  if (error instanceof Error) {
    error.message = error.message
      .replace(/this is an RSA key;.*/, '$& here; for RSA, use openssl pkey')
      .replace(/name the curve$/, '$& with --type')
      .replace(
        /are secret or public$/,
        '$&; --kind is what the input holds, so a secret key needs --kind secret',
      );
  }
  return error;
}
