// The values of "alg" and "enc": RFC 7518, sections 4.1 and 5.1; draft-madden-jose-ecdh-1pu-04,
// section 2; and draft-amringer-jose-chacha.

import { aeads } from '@ptk/cipher';
import { findById, quoted, unsupported } from '@ptk/core/internal';

interface Named {
  readonly id: string;
  readonly aliases: readonly string[];
}

export interface Wrap {
  /** Its name in @ptk/cipher. */
  readonly cipher: string;
  readonly keyLength: number;
  /** Whether it is an AEAD, with an iv and a tag, and not RFC 3394. */
  readonly isAead: boolean;
}

export interface Ecdh extends Named {
  readonly keyType: 'ecdh';
  /** ECDH-1PU, as against ECDH-ES. */
  readonly authenticated: boolean;
  /** Undefined in Direct Key Agreement mode. */
  readonly wrap: Wrap | undefined;
}

export interface Other extends Named {
  readonly keyType: 'RSA' | 'oct' | 'passphrase';
  readonly authenticated: false;
  /** What the CEK is under, but for RSA and `dir`. */
  readonly wrap?: Wrap;
  /** For PBES2: its hash in WebCrypto, and the iterations that ptk writes. */
  readonly pbkdf2?: { readonly hash: string; readonly count: number };
}

export type Alg = Ecdh | Other;

export interface Enc extends Named {
  /** Its id in @ptk/cipher. */
  readonly cipher: string;
  readonly keyLength: number;
  readonly ivLength: number;
  /** Whether nobody, even with the key, can find two messages with one tag. */
  readonly committing: boolean;
}

const SIZES = [128, 192, 256];

const aesKw = (bits: number): Wrap => ({
  cipher: `A${bits}KW`,
  keyLength: bits / 8,
  isAead: false,
});

const WRAPS = [
  ...SIZES.map((bits) => ({ ...aesKw(bits), suffix: `+A${bits}KW` })),
  { cipher: 'XC20P', keyLength: 32, isAead: true, suffix: '+XC20PKW' },
];

export const ECDH_ALGS: readonly Ecdh[] = ['ECDH-ES', 'ECDH-1PU'].flatMap((name) =>
  [undefined, ...WRAPS].map((wrap) => ({
    id: name + (wrap?.suffix ?? ''),
    aliases: [],
    keyType: 'ecdh',
    authenticated: name === 'ECDH-1PU',
    wrap,
  })),
);

function other(
  id: string,
  keyType: Other['keyType'],
  rest?: Pick<Other, 'wrap' | 'pbkdf2'>,
): Other {
  return { id, aliases: [], keyType, authenticated: false, ...rest };
}

export const ALGS: readonly Alg[] = [
  ...ECDH_ALGS,
  ...['', '-256', '-384', '-512'].map((hash) => other(`RSA-OAEP${hash}`, 'RSA')),
  other('dir', 'oct'),
  ...SIZES.flatMap((bits) => [
    other(`A${bits}KW`, 'oct', { wrap: aesKw(bits) }),
    other(`A${bits}GCMKW`, 'oct', {
      wrap: { cipher: `A${bits}GCM`, keyLength: bits / 8, isAead: true },
    }),
    other(`PBES2-HS${2 * bits}+A${bits}KW`, 'passphrase', {
      wrap: aesKw(bits),
      pbkdf2: { hash: `SHA-${2 * bits}`, count: bits === 128 ? 600_000 : 210_000 },
    }),
  ]),
];

function enc(id: string, committing: boolean, cipherName = id): Enc {
  const { id: cipher, keyLength, nonceLength } = findById('AEAD', aeads, cipherName);
  return { id, aliases: [], cipher, keyLength, ivLength: nonceLength, committing };
}

export const ARIES_ENC = enc('A256CBC-HS384', true, 'aries-a256cbc-hs384');

export const ENCS: readonly Enc[] = [
  ...SIZES.map((bits) => enc(`A${bits}GCM`, false)),
  ...SIZES.map((bits) => enc(`A${bits}CBC-HS${2 * bits}`, true)),
  enc('XC20P', false),
  ARIES_ENC,
];

/** The CEK is not random and wrapped, but is the key itself or comes from the agreement. */
export const isDirect = (alg: Alg): boolean =>
  alg.keyType === 'ecdh' ? !alg.wrap : alg.id === 'dir';

/** A name from the caller, in any letter case. */
export function chosen<T extends Named>(member: string, entries: readonly T[], name: unknown): T {
  return entries.find(({ id }) => id === name) ?? findById(member, entries, name);
}

/** A name from a message, where letter case counts. */
export function stated<T extends Named>(member: string, entries: readonly T[], name: string): T {
  const found = entries.find(({ id }) => id === name);
  if (found) return found;
  const reason = name === 'RSA1_5' ? ', which is open to padding oracles' : '';
  throw unsupported(`ptk does not have the ${member} ${quoted(name)}${reason}`);
}

/** The check of a caller's list of allowed names. With no list, all are allowed. */
export function allowing<T extends Named>(
  member: string,
  entries: readonly T[],
  names: string | readonly string[] | undefined,
): (entry: T) => void {
  if (names === undefined) return () => {};
  const allowed = [names].flat().map((name) => chosen(member, entries, name));
  return (entry) => {
    if (allowed.includes(entry)) return;
    const list = allowed.map(({ id }) => id).join(', ') || 'none';
    throw unsupported(`the ${member} ${entry.id} is not among those allowed: ${list}`);
  };
}
