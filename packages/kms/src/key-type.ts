// What a key type supplies. The keyset adds prefixes, picks among its keys and checks arguments.
import type { Bbs, BbsKey } from '@ptk/bbs';
import type { Key } from '@ptk/keys';
import type { Mode, Oprf, Poprf, Voprf } from '@ptk/oprf';
import type { Vrf, VrfKey } from '@ptk/vrf';

type Bytes = Uint8Array;
export type Later<T> = T | Promise<T>;

/** Bytes, or their pieces in order, which spares a copy. */
export type Parts = Bytes | readonly Bytes[];

export type Prefix = 'TINK' | 'LEGACY' | 'RAW' | 'CRUNCHY';

/** Tink's KeyTemplate. */
export interface Template {
  readonly typeUrl: string;
  /** The serialized key format: the parameters of a new key. */
  readonly value: Bytes;
  readonly prefix: Prefix;
}

interface Encrypts {
  encrypt(plaintext: Bytes, associatedData: Bytes): Later<Parts>;
}

export interface Decrypts {
  /** Throws if the ciphertext does not authenticate. */
  decrypt(ciphertext: Bytes, associatedData: Bytes): Later<Bytes>;
}

export interface RawAead extends Encrypts, Decrypts {
  /** How many bytes at the start of a ciphertext are its nonce, if any are. */
  readonly nonceLength?: number;
}

/** The STREAM construction: a header, and then segments that are sealed one by one. */
export interface RawStreamingAead {
  readonly headerLength: number;
  /** Of a segment's ciphertext. The header counts toward the first. */
  readonly segmentSize: number;
  readonly tagLength: number;
  /** A fresh one for each stream. */
  createHeader(): Bytes;
  /** Throws if the header is not one of this key's. */
  start(header: Bytes, associatedData: Bytes): Later<Segments>;
}

/** Neither keeps `segment`, whose memory is used again. */
export interface Segments {
  seal(segment: Bytes, index: number, isLast: boolean): Later<Parts>;
  open(segment: Bytes, index: number, isLast: boolean): Later<Bytes>;
}

/** A key that has a JWK, and the `alg` that goes into it. */
export interface InJose {
  readonly key?: Key;
  readonly alg?: string | undefined;
}

/** What `load` gives, by purpose. */
export interface SecretHalves {
  aead: RawAead;
  'deterministic-aead': Encrypts & Decrypts;
  'streaming-aead': RawStreamingAead;
  mac: { compute(message: Bytes): Later<Bytes> };
  prf: { compute(message: Bytes, length: number): Later<Bytes> };
  signature: InJose & { sign(message: Bytes): Later<Bytes> };
  hybrid: Decrypts;
  ecdh: { readonly key: Key };
  bbs: { readonly bbs: Bbs; readonly key: BbsKey };
  vrf: { readonly vrf: Vrf; readonly key: VrfKey };
  oprf: ReturnType<(Oprf | Voprf | Poprf)['server']>;
}

export interface PublicHalves {
  /** Only `true` accepts, so a check that returns nothing can't pass. */
  signature: InJose & { holds(signature: Bytes, message: Bytes): Later<boolean> };
  hybrid: Encrypts;
  ecdh: { readonly key: Key };
  bbs: { readonly bbs: Bbs; readonly key: Key; readonly alg: string };
  vrf: { readonly vrf: Vrf; readonly key: Key; readonly alg: string };
  oprf: { readonly mode: Mode; readonly suite: string; readonly publicKey: Bytes };
}

export type Purpose = keyof SecretHalves;

/** What a user of the key must know, and its type URL does not say. */
export interface Scheme {
  /** Of a BBS, VRF or OPRF key. */
  readonly suite?: string;
  /** Of an OPRF key. */
  readonly mode?: Mode;
}

/** `key` is a serialized key, and `format` the `value` of a template. */
export interface KeyTypeFor<P extends Purpose> {
  readonly typeUrl: string;
  readonly purpose: P;
  /** By name. Each also answers to its name with `_RAW`, `_LEGACY` or `_CRUNCHY` after it. */
  readonly templates?: Readonly<Record<string, Omit<Template, 'typeUrl'>>>;
  generate?(format: Bytes): Later<Bytes>;
  /** Like `generate`, from the secret that was given to `Keyset.fromKey`. */
  import?(format: Bytes, secret: object | string | Bytes): Later<Bytes>;
  /** The format that gives keys like this one, so that `rotate` needs no template. */
  formatOf?(key: Bytes): Bytes;
  /** Throws if the key is not valid. */
  load(key: Bytes): Later<SecretHalves[P]>;
  /** For the purposes that have public keys. */
  readonly public?: P extends keyof PublicHalves
    ? {
        readonly typeUrl: string;
        /** The serialized public key in a serialized secret key. */
        extract(key: Bytes): Bytes;
        load(publicKey: Bytes): Later<PublicHalves[P]>;
        /** For the keyset's `keys`. */
        describe?(publicKey: Bytes): Scheme;
      }
    : never;
}

export type KeyType = { [P in Purpose]: KeyTypeFor<P> }[Purpose];
