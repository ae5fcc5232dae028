import type { OprfKey } from '../types.js';

type Bytes = Uint8Array;

export type PythiaSuiteId = 'bls12-381-sha-256' | 'virgil';

export interface PythiaSuite {
  readonly id: PythiaSuiteId;
}

/** A secret scalar. Printing it does not show its value. */
export interface Secret<Kind extends 'state' | 'update token' = 'state' | 'update token'> {
  readonly kind: Kind;
  /** Bytes that every call takes in its place. */
  exportSecret(): Bytes;
}

export interface Query {
  readonly blinded: Bytes;
  /** Public, and fixed for each account: the server counts guesses by it. */
  readonly tweak: Bytes;
}

export interface Transformed {
  readonly transformed: Bytes;
  /** The hash of the tweak, which Virgil's `prove` takes. */
  readonly transformedTweak: Bytes;
}

export interface PythiaProof {
  readonly c: Bytes;
  readonly u: Bytes;
}

export interface Pythia {
  readonly suite: PythiaSuiteId;
  /** The name of the back end in use. */
  readonly backend: string;

  generateKey(): OprfKey;
  /** A key for each `keyId`. A new `scopeSecret` rotates one key, and a new `pythiaSecret` all. */
  deriveKey(secrets: { pythiaSecret: Bytes; scopeSecret: Bytes; keyId: Bytes }): OprfKey;
  importKey(secretKey: Bytes): OprfKey;
  /** Returns the public key, or throws unless `verify` would take it. */
  validateKey(publicKey: Bytes): Bytes;

  /** The client's first step. `state` is Virgil's blindingSecret. */
  blind(password: Bytes): { state: Secret<'state'>; blinded: Bytes };
  /** The server's step. */
  transform(key: OprfKey | Bytes, query: Query): Transformed;
  /** `transform`, with a proof. */
  prove(key: OprfKey | Bytes, query: Query): Transformed & { readonly proof: PythiaProof };
  /** Returns `transformed`, or throws unless it is the answer of this key to the query. */
  verify(publicKey: Bytes, query: Query, answer: { transformed: Bytes; proof: PythiaProof }): Bytes;
  /** The value to store, or to compare with the stored one. It checks no proof. */
  deblind(state: Secret<'state'> | Bytes, transformed: Bytes): Bytes;
  /** The value of `deblind`, without a client. */
  evaluate(key: OprfKey | Bytes, password: Bytes, tweak: Bytes): Bytes;

  /** With either key it gives the other, so it is as secret as they are. */
  updateToken(oldKey: OprfKey | Bytes, newKey: OprfKey | Bytes): Secret<'update token'>;
  /** A stored value, as the new key would have given it. */
  update(token: Secret<'update token'> | Bytes, deblinded: Bytes): Bytes;
  /** The new public key. Compare it with the server's before you update any stored value. */
  updatePublicKey(token: Secret<'update token'> | Bytes, publicKey: Bytes): Bytes;
}
