// The bytes of BBS+, as Aries and MATTR write them. Every length, count, point and scalar is
// checked here, as the library panics on some and passes over others.
import { bytesToInteger } from '@ptk/core/internal';
import { checkCount } from '../arguments.js';
import { type Curve, malformed, PartReader, POINT_SIZE, SCALAR_SIZE } from '../curve.js';

/** A || e || s */
export function checkSignature(curve: Curve, signature: Uint8Array): void {
  const size = POINT_SIZE + 2 * SCALAR_SIZE;
  if (signature.length !== size) {
    throw malformed('signature', `it is ${signature.length} bytes, and one of bbs-plus is ${size}`);
  }
  const read = new PartReader(curve, signature, 'signature');
  read.point();
  read.scalars(2);
}

/** T || count(4) || responses */
const schnorrSize = (responses: number): number => POINT_SIZE + 4 + responses * SCALAR_SIZE;

/**
 * n(2) || bitmap || A' || Abar || d || length(4) || P1 || P2, where bit i of the bitmap, an integer
 * of floor(n / 8) + 1 bytes, marks message i as revealed. Returns those indexes, ascending.
 */
export function checkProof(curve: Curve, proof: Uint8Array): number[] {
  const read = new PartReader(curve, proof, 'proof');
  const integer = (size: number): bigint => bytesToInteger(read.bytes(size), 'big-endian');
  const n = Number(integer(2));
  const bitmapSize = Math.floor(n / 8) + 1;
  const sizeWith = (hidden: number): number =>
    2 + bitmapSize + 3 * POINT_SIZE + 4 + schnorrSize(2) + schnorrSize(2 + hidden);
  if (n === 0 || proof.length < sizeWith(0)) {
    throw malformed('proof', 'it is cut short, or is not a proof of bbs-plus');
  }
  checkCount(n);
  const bitmap = integer(bitmapSize);
  if (bitmap >> BigInt(n) !== 0n)
    throw malformed('proof', `it reveals an index beyond its ${n} messages`);
  const revealed = Array.from({ length: n }, (_, i) => i).filter((i) => (bitmap >> BigInt(i)) & 1n);
  const hidden = n - revealed.length;
  if (proof.length !== sizeWith(hidden)) {
    throw malformed(
      'proof',
      `it is ${proof.length} bytes, and one that hides ${hidden} of ${n} messages is ${sizeWith(hidden)}`,
    );
  }

  function count(expected: number): void {
    if (integer(4) !== BigInt(expected))
      throw malformed('proof', 'a length or count in it is wrong');
  }
  for (let i = 0; i < 3; i++) read.point();
  count(schnorrSize(2));
  for (const responses of [2, 2 + hidden]) {
    read.point();
    // A surplus response would take the place of the challenge.
    count(responses);
    read.scalars(responses);
  }
  return revealed;
}
