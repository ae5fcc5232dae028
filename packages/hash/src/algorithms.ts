import type { PtkError } from '@ptk/core';
import { findById, unsupported } from '@ptk/core/internal';

export type HashId =
  'sha256' | 'sha384' | 'sha512' | 'sha3-256' | 'sha3-384' | 'sha3-512' | 'blake2b' | 'blake2s';

export type XofId = 'shake128' | 'shake256' | 'blake2xb' | 'blake2xs';

export type HashBackendName = 'openssl' | 'noble';

interface Facts<Kind, Id> {
  readonly kind: Kind;
  readonly id: Id;
  /** The first is the name in its standard. */
  readonly aliases: readonly string[];
  /** The length of a digest, in bytes. For an XOF, the shortest that reaches its security level. */
  readonly size: number;
  /** The length of an input block, in bytes. */
  readonly blockSize: number;
  /** Against collisions, in bits. */
  readonly securityLevel: number;
  /** Fastest first. */
  readonly backends: readonly HashBackendName[];
}

export type HashInfo = Facts<'hash', HashId>;
export type XofInfo = Facts<'xof', XofId>;

function facts<const Kind, const Id extends string>(
  kind: Kind,
  id: Id,
  size: number,
  blockSize: number,
  ...aliases: string[]
): Facts<Kind, Id> {
  // OpenSSL has no BLAKE2X.
  const backends: HashBackendName[] = id.startsWith('blake2x') ? ['noble'] : ['openssl', 'noble'];
  return Object.freeze({
    kind,
    id,
    aliases: Object.freeze(aliases),
    size,
    blockSize,
    securityLevel: 4 * size,
    backends: Object.freeze(backends),
  });
}

/** Every hash and XOF. */
export const algorithms: readonly (HashInfo | XofInfo)[] = Object.freeze([
  facts('hash', 'sha256', 32, 64, 'SHA-256', 'SHA2-256'),
  facts('hash', 'sha384', 48, 128, 'SHA-384', 'SHA2-384'),
  facts('hash', 'sha512', 64, 128, 'SHA-512', 'SHA2-512'),
  facts('hash', 'sha3-256', 32, 136, 'SHA3-256', 'sha3_256'),
  facts('hash', 'sha3-384', 48, 104, 'SHA3-384', 'sha3_384'),
  facts('hash', 'sha3-512', 64, 72, 'SHA3-512', 'sha3_512'),
  facts('hash', 'blake2b', 64, 128, 'BLAKE2b', 'BLAKE2b-512', 'blake2b512'),
  facts('hash', 'blake2s', 32, 64, 'BLAKE2s', 'BLAKE2s-256', 'blake2s256'),
  facts('xof', 'shake128', 32, 168, 'SHAKE128', 'SHAKE-128'),
  facts('xof', 'shake256', 64, 136, 'SHAKE256', 'SHAKE-256'),
  facts('xof', 'blake2xb', 64, 128, 'BLAKE2Xb'),
  facts('xof', 'blake2xs', 32, 64, 'BLAKE2Xs'),
]);

export function findAlgorithm(name: string): HashInfo | XofInfo {
  return findById('hash', algorithms, name);
}

export function wrongKind({ id, kind }: HashInfo | XofInfo): PtkError {
  const message =
    kind === 'xof'
      ? `${id} is an XOF; use getXof, or a hash of fixed length`
      : `${id} has a fixed length; use getHash, or an XOF`;
  return unsupported(message);
}
