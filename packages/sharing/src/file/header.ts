// The part of a share file that is the holder's own. The format is in docs/sharing.md.

import { concatBytes, equalBytes, type PtkError, utf8ToBytes } from '@ptk/core';
import { failed, invalid, once, unsupported } from '@ptk/core/internal';
import { primeField } from '@ptk/group';
import { getHash } from '@ptk/hash';
import type { Quorum } from '../scheme.js';
import type { Point } from '../shamir.js';
import type { Reader } from './reader.js';

export interface Header extends Quorum {
  /** Names the split, and commits to every share of it. */
  readonly id: Uint8Array;
  readonly point: Point;
}

export const VERSION = 1;
export const MAX_SHARE_FILES = 255;

const MAGIC = utf8ToBytes('PTKSHARE');
/** Of a field element, a commitment and the checksum. */
const SIZE = 32;
/** The magic, the version, the threshold, the number of shares, x and y. */
const OPENING_SIZE = MAGIC.length + 4 + SIZE;

export const sha256 = getHash('sha256');

export const seedField = once(() => primeField(2n ** 255n - 19n));

export const damaged = (name: string, how: string): PtkError =>
  failed(`${name} is damaged: ${how}`);

const idOf = ({ threshold, shares }: Quorum, commitments: Uint8Array): Uint8Array =>
  sha256.digest(MAGIC, Uint8Array.of(VERSION, threshold, shares, 0), commitments);

export function writeHeaders(quorum: Quorum, points: readonly Point[]) {
  const { threshold, shares } = quorum;
  const openings = points.map(({ x, y }) =>
    concatBytes(MAGIC, Uint8Array.of(VERSION, threshold, shares, x), seedField().encode(y)),
  );
  const commitments = concatBytes(...openings.map((opening) => sha256.digest(opening)));
  const headers = openings.map((opening) =>
    concatBytes(opening, commitments, sha256.digest(opening, commitments)),
  );
  return { id: idOf(quorum, commitments), headers };
}

export async function readHeader(reader: Reader, name: string): Promise<Header> {
  const opening = await reader.fill(new Uint8Array(OPENING_SIZE));
  if (opening.length === 0) throw invalid(`${name} is empty`);
  if (!equalBytes(opening.subarray(0, MAGIC.length), MAGIC)) {
    throw invalid(`${name} is not a share file, or its first bytes are damaged`);
  }
  const [version = VERSION, threshold = 0, shares = 0, x = 0] = opening.subarray(MAGIC.length);
  if (version === 0) throw damaged(name, 'its version is 0');
  if (version !== VERSION) {
    const message = `${name} is damaged, or in version ${version} of the format, for a newer ptk`;
    throw unsupported(message);
  }
  const commitments = await reader.fill(new Uint8Array(SIZE * shares));
  const checksum = await reader.fill(new Uint8Array(SIZE));
  if (checksum.length < SIZE) throw damaged(name, 'it ends within its header');
  if (!equalBytes(checksum, sha256.digest(opening, commitments))) {
    throw damaged(name, 'its header does not match its checksum');
  }
  // Anyone can mend a checksum, but a changed commitment makes another id.
  const commitment = x > 0 ? commitments.subarray(SIZE * (x - 1), SIZE * x) : new Uint8Array();
  const y = bytesToElement(opening.subarray(-SIZE));
  const holds = equalBytes(commitment, sha256.digest(opening));
  if (!holds || y === undefined || threshold < 2 || threshold > shares) {
    throw damaged(name, 'its header is not one that a split writes');
  }
  return { threshold, shares, id: idOf({ threshold, shares }, commitments), point: { x, y } };
}

function bytesToElement(bytes: Uint8Array): bigint | undefined {
  try {
    return seedField().decode(bytes);
  } catch {
    return undefined;
  }
}
