// RFC 9497, section 4.
import { findById } from '@ptk/core/internal';

export type SuiteId =
  'ristretto255-SHA512' | 'decaf448-SHAKE256' | 'P256-SHA256' | 'P384-SHA384' | 'P521-SHA512';

export interface Suite {
  readonly id: SuiteId;
  /** Its id in `@ptk/group`. */
  readonly group: string;
  /** Its id in `@ptk/hash`. */
  readonly hash: string;
  /** The other names that `loadOprf` takes. */
  readonly aliases: readonly string[];
}

const suite = (id: SuiteId, group: string, hash: string, ...aliases: string[]): Suite =>
  Object.freeze({ id, group, hash, aliases: Object.freeze([group, ...aliases]) });

/** The first is the default. */
export const suites: readonly Suite[] = Object.freeze([
  suite('ristretto255-SHA512', 'ristretto255', 'sha512'),
  suite('decaf448-SHAKE256', 'decaf448', 'shake256'),
  suite('P256-SHA256', 'p256', 'sha256', 'P-256'),
  suite('P384-SHA384', 'p384', 'sha384', 'P-384'),
  suite('P521-SHA512', 'p521', 'sha512', 'P-521'),
]);

/** By the RFC's identifier, or by the name of its group. */
export const getSuite = (name = 'ristretto255-SHA512'): Suite => findById('suite', suites, name);
