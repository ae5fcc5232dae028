import { findById } from '@ptk/core/internal';
import type { Scheme, SchemeId } from './types.js';

const scheme = (id: SchemeId, aliases: string[], ...backends: string[]): Scheme =>
  Object.freeze({ id, aliases: Object.freeze(aliases), backends: Object.freeze(backends) });

/** The aliases of an IETF scheme are its ciphersuite_id, and the `alg` of Digital Bazaar's keys. */
export const schemes: readonly Scheme[] = Object.freeze([
  scheme(
    'bls12-381-sha-256',
    ['BBS_BLS12381G1_XMD:SHA-256_SSWU_RO_', 'BBS-BLS12-381-SHA-256'],
    'mcl',
    'noble',
  ),
  scheme(
    'bls12-381-shake-256',
    ['BBS_BLS12381G1_XOF:SHAKE-256_SSWU_RO_', 'BBS-BLS12-381-SHAKE-256'],
    'mcl',
    'noble',
  ),
  scheme('bbs-plus', ['BBS+'], 'mattr'),
]);

export const getScheme = (name: string): Scheme => findById('BBS scheme', schemes, name);
