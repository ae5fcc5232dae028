export type CipherBackendName = 'openssl' | 'webcrypto' | 'noble';

/** Lengths are in bytes. */
export interface KeyWrapInfo {
  readonly id: string;
  /** Its names in JOSE and in other standards. */
  readonly aliases: readonly string[];
  /** In the order in which `auto` tries them. */
  readonly backends: readonly CipherBackendName[];
  readonly keyLength: number;
}

export interface AeadInfo extends KeyWrapInfo {
  readonly nonceLength: number;
  readonly tagLength: number;
}

export type HmacHash = 'sha256' | 'sha384' | 'sha512';

export type Construction =
  | { readonly mode: 'gcm' | 'gcmSiv' | 'chacha' | 'xchacha' }
  | { readonly mode: 'cbc-hmac'; readonly hash: HmacHash; readonly macKeyLength: number };

type Entry = readonly [AeadInfo, Construction];

const ALL = Object.freeze(['openssl', 'webcrypto', 'noble'] as const);

function named(id: string, aliases: string[], keyLength: number): KeyWrapInfo {
  return Object.freeze({ id, aliases: Object.freeze(aliases), backends: ALL, keyLength });
}

function gcm(bits: number): Entry {
  const info = named(`aes-${bits}-gcm`, [`A${bits}GCM`], bits / 8);
  return [{ ...info, nonceLength: 12, tagLength: 16 }, { mode: 'gcm' }];
}

/** RFC 8452. OpenSSL has it only from 3.2 on, and node:crypto does not take its tag. */
function gcmSiv(bits: 128 | 256): Entry {
  const info = named(`aes-${bits}-gcm-siv`, [`AEAD_AES_${bits}_GCM_SIV`], bits / 8);
  const backends = Object.freeze(['noble'] as const);
  return [{ ...info, backends, nonceLength: 12, tagLength: 16 }, { mode: 'gcmSiv' }];
}

/** RFC 7518, sections 5.2.3 to 5.2.5. */
function cbcHmac(bits: 128 | 192 | 256): Entry {
  const hash = `sha${2 * bits}` as HmacHash;
  const aliases = [`A${bits}CBC-HS${2 * bits}`, `AES_${bits}_CBC_HMAC_SHA_${2 * bits}`];
  const info = named(`aes-${bits}-cbc-hmac-${hash}`, aliases, bits / 4);
  return [
    { ...info, nonceLength: 16, tagLength: bits / 8 },
    { mode: 'cbc-hmac', hash, macKeyLength: bits / 8 },
  ];
}

/** RFC 8439, and draft-irtf-cfrg-xchacha-03. */
function chacha(mode: 'chacha' | 'xchacha', alias: string, nonceLength: number): Entry {
  const info = named(`${mode}20-poly1305`, [alias], 32);
  const backends = Object.freeze(['openssl', 'noble'] as const);
  return [{ ...info, backends, nonceLength, tagLength: 16 }, { mode }];
}

/** In no standard. Despite its name it is AES-192, with a MAC key of 32 bytes. */
const ARIES: Entry = [
  { ...named('aries-a256cbc-hs384', [], 56), nonceLength: 16, tagLength: 24 },
  { mode: 'cbc-hmac', hash: 'sha384', macKeyLength: 32 },
];

const SIZES = [128, 192, 256] as const;

export const CONSTRUCTIONS = new Map([
  ...SIZES.map(gcm),
  gcmSiv(128),
  gcmSiv(256),
  ...SIZES.map(cbcHmac),
  chacha('chacha', 'C20P', 12),
  chacha('xchacha', 'XC20P', 24),
  ARIES,
]);

export const aeads: readonly AeadInfo[] = Object.freeze(
  [...CONSTRUCTIONS.keys()].map((info) => Object.freeze(info)),
);

export const keyWraps: readonly KeyWrapInfo[] = Object.freeze(
  SIZES.map((bits) => named(`aes-${bits}-kw`, [`A${bits}KW`], bits / 8)),
);
