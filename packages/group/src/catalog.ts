// The built-in groups by name. Each is a module of its own, which loads only when asked for.
import type { BackendName, GroupDefinition } from './definition.js';

export interface GroupInfo<Id extends string = GroupId> {
  readonly id: Id;
  readonly aliases: readonly string[];
  /** Fastest first. */
  readonly backends: readonly BackendName[];
}

function entry<const Id extends string>(
  id: Id,
  aliases: string[],
  faster: BackendName[],
  load: () => Promise<{ definition: GroupDefinition }>,
) {
  return { id, aliases, backends: [...faster, 'noble' as const], load };
}

export const CATALOG = [
  entry('ristretto255', [], ['sodium'], () => import('./groups/ristretto255.js')),
  entry('decaf448', [], [], () => import('./groups/decaf448.js')),
  entry(
    'p256',
    ['P-256', 'secp256r1', 'prime256v1'],
    ['openssl'],
    () => import('./groups/p256.js'),
  ),
  entry('p384', ['P-384', 'secp384r1'], ['openssl'], () => import('./groups/p384.js')),
  entry('p521', ['P-521', 'secp521r1'], ['openssl'], () => import('./groups/p521.js')),
  entry(
    'edwards25519',
    ['Ed25519'],
    ['sodium', 'sodium-wasm'],
    () => import('./groups/edwards25519.js'),
  ),
  entry('secp256k1', [], ['openssl'], () => import('./groups/secp256k1.js')),
  entry('pallas', [], ['openssl'], () => import('./groups/pallas.js')),
  entry('vesta', [], ['openssl'], () => import('./groups/vesta.js')),
  entry(
    'bls12-381-g1',
    ['BLS12-381 G1', 'BLS12381G1'],
    ['mcl'],
    () => import('./groups/bls12-381-g1.js'),
  ),
  entry(
    'bls12-381-g2',
    ['BLS12-381 G2', 'BLS12381G2'],
    ['mcl'],
    () => import('./groups/bls12-381-g2.js'),
  ),
];

export type GroupId = (typeof CATALOG)[number]['id'];

export const groups: readonly GroupInfo[] = Object.freeze(
  CATALOG.map(({ id, aliases, backends }) =>
    Object.freeze({
      id,
      aliases: Object.freeze([...aliases]),
      backends: Object.freeze([...backends]),
    }),
  ),
);
