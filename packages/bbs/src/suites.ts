import { findById } from '@ptk/core/internal';
import type { Suite, SuiteId } from './types.js';

const suite = (id: SuiteId, aliases: string[], ...backends: string[]): Suite =>
  Object.freeze({ id, aliases: Object.freeze(aliases), backends: Object.freeze(backends) });

/** The aliases of an IETF suite are its ciphersuite_id, and the `alg` of Digital Bazaar's keys. */
export const suites: readonly Suite[] = Object.freeze([
  suite(
    'bls12-381-sha-256',
    ['BBS_BLS12381G1_XMD:SHA-256_SSWU_RO_', 'BBS-BLS12-381-SHA-256'],
    'mcl',
    'noble',
  ),
  suite(
    'bls12-381-shake-256',
    ['BBS_BLS12381G1_XOF:SHAKE-256_SSWU_RO_', 'BBS-BLS12-381-SHAKE-256'],
    'mcl',
    'noble',
  ),
  suite('bbs-plus', ['BBS+'], 'mattr'),
]);

export const getSuite = (name: string): Suite => findById('BBS suite', suites, name);
