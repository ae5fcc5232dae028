// RFC 9497, section 4.
import { findById } from '@ptk/core/internal';

const suite = <const Id extends string>(
  id: Id,
  group: string,
  hash: string,
  ...aliases: string[]
) => Object.freeze({ id, group, hash, aliases: Object.freeze([group, ...aliases]) });

export const suites = Object.freeze([
  suite('ristretto255-SHA512', 'ristretto255', 'sha512'),
  suite('decaf448-SHAKE256', 'decaf448', 'shake256'),
  suite('P256-SHA256', 'p256', 'sha256', 'P-256'),
  suite('P384-SHA384', 'p384', 'sha384', 'P-384'),
  suite('P521-SHA512', 'p521', 'sha512', 'P-521'),
]);

export type Suite = (typeof suites)[number];
export type SuiteId = Suite['id'];

/** By the RFC's identifier, or by the name of its group. */
export const getSuite = (name = 'ristretto255-SHA512'): Suite => findById('suite', suites, name);
