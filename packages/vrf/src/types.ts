export type SuiteId =
  | 'ed25519-ell2'
  | 'ed25519-tai'
  | 'p256-sswu'
  | 'p256-tai'
  | 'p256-tai-draft06'
  | 'p256-swu-draft06'
  | 'ed25519-draft03'
  | 'secp256k1-tai';

export interface Suite {
  readonly id: SuiteId;
  /** The standard's name. Where a draft shares its name with the RFC, the draft's is suffixed. */
  readonly name: string;
  /** The curve of its keys, as JWK names it. */
  readonly curve: 'Ed25519' | 'P-256' | 'secp256k1';
  /** The document that it follows, and who uses it. */
  readonly source: string;
}

/** A secret key of one suite. Printing it does not show the secret. */
export interface VrfKey {
  readonly suite: SuiteId;
  readonly publicKey: Uint8Array;
  /** The 32 bytes that `importKey` takes. */
  exportSecret(): Uint8Array;
}

export interface Proved {
  /** The specification's pi. */
  readonly proof: Uint8Array;
  /** The specification's beta. */
  readonly output: Uint8Array;
}

export interface Vrf {
  readonly suite: SuiteId;
  /** The name of the back end in use. */
  readonly backend: string;
  /** The lengths of the encodings, in bytes. */
  readonly publicKeySize: number;
  readonly proofSize: number;
  readonly outputSize: number;

  generateKey(): VrfKey;
  /**
   * Takes an RFC 8032 seed for Ed25519, else a big-endian scalar. Give a secret to one suite, and
   * never sign with it: a nonce that two schemes share reveals the key.
   */
  importKey(secretKey: Uint8Array): VrfKey;
  /** Deterministic: a key and an input have one output, and always get the same proof. */
  prove(key: VrfKey, input: Uint8Array): Proved;
  /** Returns the output, or throws. Always validates the key. */
  verify(publicKey: Uint8Array, input: Uint8Array, proof: Uint8Array): Uint8Array;
  /** The output that a proof claims. It proves nothing: for another's proof, call `verify`. */
  proofToHash(proof: Uint8Array): Uint8Array;
  /** Returns the key, or throws unless it is a canonical point that is not of small order. */
  validateKey(publicKey: Uint8Array): Uint8Array;
}
