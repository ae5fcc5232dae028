// A wrapped key as text: ptk's format, version 1 (docs/key-wrapping.md), and Aries' own.

import { parseBase64, parseHex, toBase64, toBase64Url, toHex } from '@ptk/core';
import { assertBytes, assertOptions, decodeText, invalid, unsupported } from '@ptk/core/internal';
import { readEpk } from './agreement.js';
import { ariesCoordinate } from './aries.js';
import { bytesOf, requiredText, textOf } from './header.js';
import { checkHeaderSize, isObject, type Members, parseObject } from './json.js';
import { readParties } from './kdf.js';
import { readProfile } from './profile.js';
import type { WrappedKey } from './wrap.js';

const VERSION = 1;
const MAX_SIZE = 2 ** 17;
const WHAT = 'the wrapped key';

/** One line of JSON. Under the profile `aries` it is Aries' RecipientWrappedKey. */
export function encodeWrappedKey(
  wrapped: WrappedKey,
  options: { readonly profile?: 'aries' | undefined } = {},
): string {
  assertOptions(options, ['profile']);
  if (!isObject(wrapped) || !isObject(wrapped.epk)) throw invalid('expected what wrapKey returns');
  const { alg, enc, kid, encryptedKey } = wrapped;
  const { kty, crv, x, y } = wrapped.epk;
  const epk = { kty, crv, x, y };
  const texts = { alg, enc, kid, ...epk };
  for (const name of ['alg', 'kty', 'crv', 'x']) requiredText(texts, name);
  for (const name of ['enc', 'kid']) textOf(texts, name);
  for (const name of ['x', 'y']) bytesOf(epk, name);
  const { apu, apv } = readParties(wrapped);
  assertBytes(encryptedKey, 'encryptedKey');
  let json: object;
  if (readProfile(options.profile, ['aries'])) {
    if (enc !== undefined) throw unsupported(`Aries does not have ${alg}`);
    const base64 = (bytes: Uint8Array) => (bytes.length > 0 ? toBase64(bytes) : undefined);
    const coordinate = (text = '') => base64(ariesCoordinate(epk, text));
    const key = { x: coordinate(x), y: coordinate(y), curve: crv, type: kty };
    json = {
      kid,
      encryptedcek: base64(encryptedKey),
      epk: key,
      alg,
      apu: base64(apu),
      apv: base64(apv),
    };
  } else {
    json = {
      alg,
      enc,
      kid,
      epk,
      apu: toHex(apu),
      apv: toHex(apv),
      encryptedKey: toHex(encryptedKey),
      ptk: VERSION,
    };
  }
  const text = JSON.stringify(json);
  checkHeaderSize(text.length, MAX_SIZE - 2);
  return text;
}

/** Reads either format. */
export async function decodeWrappedKey(source: string | Uint8Array): Promise<WrappedKey> {
  // In UTF-16 a character takes two bytes, and in UTF-8 up to three.
  if (source instanceof Uint8Array) checkHeaderSize(source.length / 3, MAX_SIZE);
  const text = source instanceof Uint8Array ? decodeText(source) : source;
  if (typeof text !== 'string') throw invalid(`${WHAT} must be JSON text`);
  const json = parseObject(text.trim(), WHAT, MAX_SIZE);
  if (!Number.isInteger(json.ptk ?? VERSION)) throw invalid('"ptk" must be a version number');
  if ((json.ptk ?? VERSION) !== VERSION) {
    throw unsupported(`this ptk reads version ${VERSION} of a wrapped key; upgrade ptk`);
  }
  const isAries = 'encryptedcek' in json;
  const bytes = (name: string): Uint8Array => decode(json, name, isAries ? parseBase64 : parseHex);
  const [enc, kid] = [textOf(json, 'enc'), textOf(json, 'kid')];
  return {
    alg: requiredText(json, 'alg'),
    ...(enc !== undefined && { enc }),
    ...(kid !== undefined && { kid }),
    epk: (
      await (isAries ? readEpk(ariesEpk(json.epk), 'aries') : readEpk(json.epk, undefined))
    ).exportJwk(),
    apu: bytes('apu'),
    apv: bytes('apv'),
    encryptedKey: bytes(isAries ? 'encryptedcek' : 'encryptedKey'),
  };
}

function decode(
  json: Members,
  name: string,
  parse: (text: string) => Uint8Array | undefined,
): Uint8Array {
  const bytes = parse(textOf(json, name) ?? '');
  if (!bytes) throw invalid(`"${name}" of ${WHAT} is not ${parse === parseHex ? 'hex' : 'base64'}`);
  return bytes;
}

function ariesEpk(epk: unknown): object {
  if (!isObject(epk)) throw invalid('"epk" must be an object');
  const [x, y] = ['x', 'y'].map((name) =>
    name in epk ? toBase64Url(decode(epk, name, parseBase64)) : undefined,
  );
  return { kty: epk.type, crv: epk.curve, x, y };
}
