// What sets the token types apart.
import type { Answer } from '../messages.js';
import type { TokenType } from '../token-types.js';

type Bytes = Uint8Array;

/** Throws unless the authenticator is the key's for this token input. */
export type Verify = (input: Bytes, authenticator: Bytes) => Promise<void>;

export interface Secret {
  readonly publicKey: Bytes;
  exportSecret(): Bytes;
  answer(blinded: readonly Bytes[]): Answer;
  readonly verify: Verify;
}

export interface Scheme {
  generateKey(): Promise<Secret>;
  importKey(secretKey: Bytes | string): Secret;
  /** `finalize` gives an authenticator for each input, or throws. */
  blind(
    publicKey: Bytes,
    inputs: readonly Bytes[],
  ): { blinded: Bytes[]; finalize(answer: Answer): Promise<Bytes[]> };
  /** Throws unless the public key is enough to verify. */
  verifier(publicKey: Bytes): Verify;
}

const loaded = new Map<TokenType, Promise<Scheme>>();

/** Loads only the code of this type. */
export function loadScheme(type: TokenType): Promise<Scheme> {
  const { suite } = type;
  const scheme =
    loaded.get(type) ??
    (suite
      ? import('./voprf.js').then(({ load }) => load(suite))
      : import('./blind-rsa.js').then(({ load }) => load()));
  loaded.set(type, scheme);
  return scheme;
}
