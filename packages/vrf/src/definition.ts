import type { ByteOrder } from '@ptk/core/internal';
import type { Element, Group, GroupId, Scalar } from '@ptk/group';
import type { Hash, HashId } from '@ptk/hash';
import type { Suite } from './types.js';

/** What a version of the specification puts into its hashes. */
export interface Version {
  /** Ends each hashed string: a zero byte since draft 07. */
  readonly separatorBack: Uint8Array;
  /** Whether the challenge covers the public key, as it does since draft 11. */
  readonly challengeHasKey: boolean;
}

/** The fixed options of RFC 9381, section 5.5. */
export interface SuiteDefinition extends Suite {
  readonly aliases: readonly string[];
  readonly suiteString: number;
  readonly version: Version;
  readonly group: GroupId;
  readonly hash: HashId;
  /** Of int_to_string and string_to_int. */
  readonly byteOrder: ByteOrder;
  readonly secrets: SecretScheme;
  /** Binds the map to a loaded group, and returns ECVRF_encode_to_curve. */
  readonly encodeToCurve: (context: Context) => (salt: Uint8Array, alpha: Uint8Array) => Element;
}

/** A suite with its group and hash loaded. */
export interface Context {
  readonly suite: SuiteDefinition;
  readonly group: Group;
  readonly hash: Hash;
}

/** How the secret key SK gives the scalar x and the nonces. */
export interface SecretScheme {
  generate(context: Context): Uint8Array;
  expand(context: Context, SK: Uint8Array): ExpandedSecret;
}

export interface ExpandedSecret {
  readonly x: Scalar;
  /** ECVRF_nonce_generation. */
  nonce(hString: Uint8Array): Scalar;
}
