export type SuiteId = 'bls12-381-sha-256' | 'bls12-381-shake-256' | 'bbs-plus';

export interface Suite {
  readonly id: SuiteId;
  readonly aliases: readonly string[];
  /** The fastest first. */
  readonly backends: readonly string[];
}

/** A secret key of one suite. Printing it does not show the secret. */
export interface BbsKey {
  readonly suite: SuiteId;
  /** A compressed point of G2: 96 bytes. */
  readonly publicKey: Uint8Array;
  /** The 32 bytes that `importKey` takes. */
  exportSecret(): Uint8Array;
}

/** Messages by their index in the signed list, which counts from 0. */
export type Revealed =
  ReadonlyMap<number, Uint8Array> | readonly (readonly [index: number, message: Uint8Array])[];

interface Content {
  readonly messages: readonly Uint8Array[];
  /** Signed, and shown with every proof. `bbs-plus` has none. */
  readonly header?: Uint8Array | undefined;
}

export interface SignOptions extends Content {
  readonly key: BbsKey;
}

export interface VerifyOptions extends Content {
  readonly publicKey: Uint8Array;
  readonly signature: Uint8Array;
}

export interface DeriveOptions extends VerifyOptions {
  /** The draft's presentation header: a fresh value from the verifier. `bbs-plus` needs one. */
  readonly nonce?: Uint8Array | undefined;
  /** The indexes of the messages to reveal, in any order. */
  readonly reveal: readonly number[];
}

export interface VerifyProofOptions {
  readonly publicKey: Uint8Array;
  readonly proof: Uint8Array;
  readonly header?: Uint8Array | undefined;
  readonly nonce?: Uint8Array | undefined;
  readonly revealed: Revealed;
}

export interface DeriveKeyOptions {
  /** Secret and uniform: 32 bytes or more. */
  readonly seed: Uint8Array;
  /** The draft's key_info. `bbs-plus` has none. */
  readonly info?: Uint8Array | undefined;
  /** The draft's key_dst. `bbs-plus` has none. */
  readonly dst?: Uint8Array | undefined;
}

/** The two IETF suites follow draft-irtf-cfrg-bbs-signatures-09. */
export interface Bbs {
  readonly suite: SuiteId;
  /** The name of the back end in use. */
  readonly backend: string;
  generateKey(): Promise<BbsKey>;
  /** The same key for the same seed: the draft's KeyGen, or for `bbs-plus` that of Aries. */
  deriveKey(options: DeriveKeyOptions): Promise<BbsKey>;
  /** Takes a big-endian scalar. */
  importKey(secretKey: Uint8Array): Promise<BbsKey>;
  sign(options: SignOptions): Promise<Uint8Array>;
  /** Returns the messages, or throws. */
  verify(options: VerifyOptions): Promise<Uint8Array[]>;
  /** A proof that can't be linked to the signature or to another proof. Checks the signature. */
  deriveProof(options: DeriveOptions): Promise<Uint8Array>;
  /** Returns the revealed messages in the order of their indexes, or throws. */
  verifyProof(options: VerifyProofOptions): Promise<Map<number, Uint8Array>>;
  /** `bbs-plus` refuses each of its calls. */
  readonly blind: BlindBbs;
}

/** Printing it does not show the secret. */
export interface Commitment {
  /** For the issuer: the commitment, with its proof of correctness. */
  readonly commitment: Uint8Array;
  /** The draft's secret_prover_blind. The holder keeps it, as the signature is no use without it. */
  exportProverBlind(): Uint8Array;
}

/** Both are left out if the issuer signed without a commitment. */
export interface HolderOptions {
  readonly committedMessages?: readonly Uint8Array[] | undefined;
  readonly proverBlind?: Uint8Array | undefined;
}

export interface BlindSignOptions extends SignOptions {
  /** 112 bytes, and 32 for each committed message. An empty one is none, as in the draft. */
  readonly commitment?: Uint8Array | undefined;
}

export interface BlindDeriveOptions extends DeriveOptions, HolderOptions {
  /** The indexes in `committedMessages` to reveal. None by default. */
  readonly revealCommitted?: readonly number[] | undefined;
}

export interface BlindVerifyProofOptions extends VerifyProofOptions {
  /** The draft's L: the number of the issuer's own messages, revealed or not. */
  readonly issuerCount: number;
  readonly revealedCommitted?: Revealed | undefined;
}

/**
 * Blind issuance, as in the test vectors of draft-irtf-cfrg-bbs-blind-signatures-02. The formulas
 * are those of its text at commit 7f9d904, and where the two still disagree, the vectors decide.
 *
 *     holder                                        issuer
 *     commit(committedMessages)  -- commitment -->  sign(key, commitment, messages)
 *     verify(..., proverBlind)   <-- signature ---
 *
 * Its signatures and proofs hold only under these calls. The issuer vouches for `messages` alone:
 * the holder chose the committed ones.
 */
export interface BlindBbs {
  commit(options: { readonly committedMessages: readonly Uint8Array[] }): Promise<Commitment>;
  /** Checks the proof in the commitment first. */
  sign(options: BlindSignOptions): Promise<Uint8Array>;
  verify(
    options: VerifyOptions & HolderOptions,
  ): Promise<{ messages: Uint8Array[]; committedMessages: Uint8Array[] }>;
  deriveProof(options: BlindDeriveOptions): Promise<Uint8Array>;
  verifyProof(
    options: BlindVerifyProofOptions,
  ): Promise<{ revealed: Map<number, Uint8Array>; revealedCommitted: Map<number, Uint8Array> }>;
}
