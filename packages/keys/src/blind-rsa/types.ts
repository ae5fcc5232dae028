import type { SizeOption } from '../factoring/bits.js';
import type { BlindRsaVariant } from './variants.js';

/** A secret key of one variant. Printing it does not show the secret. */
export interface BlindRsaKey {
  readonly variant: BlindRsaVariant;
  /** A SubjectPublicKeyInfo for RSASSA-PSS, in DER, as RFC 9578 lays it out. */
  readonly publicKey: Uint8Array;
  /** PKCS #8, in DER. */
  exportSecret(): Uint8Array;
}

/** What `finalize` needs of `blind`. Printing it shows none of that. */
export interface BlindRsaState {
  readonly variant: BlindRsaVariant;
}

export interface BlindRsa {
  readonly variant: BlindRsaVariant;
  generateKey(options?: SizeOption): Promise<BlindRsaKey>;
  /** PKCS #8 or PKCS #1, in DER or PEM. The key signs whatever it is sent, so use it for nothing else. */
  importKey(secretKey: Uint8Array | string): BlindRsaKey;
  /** Returns the length of the key's signatures in bytes, or throws unless it is a key of the variant. */
  signatureSize(publicKey: Uint8Array): number;
  /** The bytes that get signed, and that a verifier needs: in a Randomized variant, 32 more. */
  prepare(message: Uint8Array): Uint8Array;
  blind(publicKey: Uint8Array, prepared: Uint8Array): { state: BlindRsaState; blinded: Uint8Array };
  blindSign(key: BlindRsaKey, blinded: Uint8Array): Uint8Array;
  /** Returns the signature, or throws unless it holds. */
  finalize(state: BlindRsaState, blindSignature: Uint8Array): Promise<Uint8Array>;
  /** Returns the message, without what `prepare` added, or throws. */
  verify(publicKey: Uint8Array, signature: Uint8Array, prepared: Uint8Array): Promise<Uint8Array>;
}
