// All that an owner has, and its saved form, which is in docs/claimchain.md.

import { equalBytes, parseHex, toHex, utf8ToBytes } from '@ptk/core';
import { invalid, joinBytes } from '@ptk/core/internal';
import { generateKey, importKey, type Key } from '@ptk/keys';
import type { VrfKey } from '@ptk/vrf';
import { getVrf } from '../vrf.js';
import { copyOf, FORMAT, H, L, parse, type Reader, u8, u32, vec8, vec16, vec32 } from '../wire.js';
import { MAX_INFO } from './blocks.js';
import { MAX_CONTENT } from './items.js';
import { MAX_ITEMS, type Publication, readPublication, writePublication } from './publication.js';

export interface OwnerKeys {
  readonly signing: Key;
  readonly vrf: VrfKey;
  readonly exchange: Key;
}

export interface Claim {
  readonly content: Uint8Array;
  /** X25519 keys, in hex. */
  readonly readers: ReadonlySet<string>;
}

export interface OwnerState {
  readonly keys: OwnerKeys;
  readonly info: Uint8Array;
  readonly claims: ReadonlyMap<string, Claim>;
  readonly published: Publication;
}

const MAGIC = utf8ToBytes('PTKOWNER');
const CHECKSUM = L('owner-state');

export async function generateKeys(): Promise<OwnerKeys> {
  const [signing, exchange] = [await generateKey('Ed25519'), await generateKey('X25519')];
  return { signing, exchange, vrf: (await getVrf()).generateKey() };
}

export function writeState({ keys, info, claims, published }: OwnerState): Uint8Array {
  const body = joinBytes([
    MAGIC,
    u8(FORMAT),
    ...[keys.signing, keys.vrf, keys.exchange].map((key) => key.exportSecret()),
    vec16(info),
    u32(claims.size),
    ...[...claims].flatMap(([label, { content, readers }]) => [
      vec8(utf8ToBytes(label)),
      vec32(content),
      u32(readers.size),
      ...Array.from(readers, (reader) => parseHex(reader) as Uint8Array),
    ]),
    writePublication(published),
  ]);
  return joinBytes([body, H(CHECKSUM, body)]);
}

function readClaims(reader: Reader): Map<string, Claim> {
  const claims = new Map<string, Claim>();
  const count = reader.u32();
  let room = MAX_ITEMS - count;
  reader.list(count, MAX_ITEMS, () => {
    const [label, content] = [reader.text(), reader.take(reader.u32())];
    const list = reader.list(reader.u32(), room, () => toHex(reader.take(32)));
    room -= list.length;
    const readers = new Set(list);
    if (label === '' || content.length > MAX_CONTENT)
      throw reader.malformed('a claim is not valid');
    if (claims.has(label) || readers.size < list.length) {
      throw reader.malformed('a claim or a grant comes twice');
    }
    claims.set(label, { content, readers });
  });
  return claims;
}

export async function parseState(given: Uint8Array): Promise<OwnerState> {
  const bytes = copyOf(given, "the owner's state");
  if (!equalBytes(bytes.subarray(0, MAGIC.length), MAGIC)) {
    throw invalid("this is not an owner's state, from exportSecret()");
  }
  const body = bytes.subarray(0, -32);
  const { secrets, ...state } = parse(body, "the owner's state", invalid, (reader) => {
    reader.take(MAGIC.length);
    reader.format();
    if (!equalBytes(H(CHECKSUM, body), bytes.subarray(-32)))
      throw reader.malformed('it is damaged');
    const secrets = [reader.take(32), reader.take(32), reader.take(32)] as const;
    const info = reader.take(reader.u16());
    if (info.length > MAX_INFO) throw reader.malformed('the info is too long');
    return { secrets, info, claims: readClaims(reader), published: readPublication(reader) };
  });
  const raw = { kind: 'secret', format: 'raw' } as const;
  const keys = {
    signing: await importKey(secrets[0], { curve: 'Ed25519', ...raw }),
    vrf: (await getVrf()).importKey(secrets[1]),
    exchange: await importKey(secrets[2], { curve: 'X25519', ...raw }),
  };
  // A commit under other keys would add a block that no reader accepts.
  const { signingKey, vrfKey, exchangeKey } = state.published.last;
  const publicKeys = [keys.signing, keys.vrf, keys.exchange].map((key) => key.publicKey);
  if (!equalBytes(joinBytes(publicKeys), joinBytes([signingKey, vrfKey, exchangeKey]))) {
    throw invalid("the owner's state is malformed: its keys are not those of its last block");
  }
  return { ...state, keys };
}
