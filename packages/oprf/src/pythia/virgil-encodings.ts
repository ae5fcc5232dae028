// How Virgil's library writes values. They are in docs/pythia.md.

import type { Fp2 as Pair } from '@noble/curves/abstract/tower.js';
import { bls12_381 } from '@noble/curves/bls12-381.js';
import { assertBytes, bytesToInteger, integerToBytes, invalid } from '@ptk/core/internal';
import type { GtElement, Pairing } from '@ptk/group';
import { join } from '../transcript.js';
import type { Codec, G1, G2 } from './definition.js';

const { Fp, Fp2 } = bls12_381.fields;
const FP_SIZE = 48;
const FP2_SIZE = 2 * FP_SIZE;
const MAX_MAGNITUDE_SIZE = 32;

export const toInteger = (bytes: Uint8Array): bigint => bytesToInteger(bytes, 'big-endian');
const writeFp = (n: bigint): Uint8Array => integerToBytes(n, FP_SIZE, 'big-endian');
const malformed = (): Error => invalid("this is not in Virgil's encoding");

/** A sign byte, and then the magnitude without leading zeros. */
export const writeInteger = (n: bigint): Uint8Array =>
  integerToBytes(n, 1 + Math.ceil(n.toString(16).length / 2), 'big-endian');

export function readInteger(bytes: Uint8Array): bigint {
  assertBytes(bytes, 'an integer');
  const [sign = 2, first = 0] = bytes;
  if (sign > 1 || first === 0 || bytes.length > 1 + MAX_MAGNITUDE_SIZE) throw malformed();
  const magnitude = toInteger(bytes.subarray(1));
  return sign === 0 ? magnitude : -magnitude;
}

/** Its low bit is the parity of y in Montgomery form. */
const tagOf = (y: bigint): number => 2 + Number(Fp.create(y << 384n) % 2n);

export const g1Codec = ({ g1 }: Pairing): Codec<G1> => ({
  encode(element) {
    // Only a false proof leads to the identity, so any bytes that no point has will do.
    if (element.isIdentity()) return Uint8Array.of(0);
    const { x, y } = element.toAffine() as { x: bigint; y: bigint };
    return join([Uint8Array.of(tagOf(y)), writeFp(x)]);
  },
  decode(bytes) {
    assertBytes(bytes, 'a point', 1 + FP_SIZE);
    const [tag] = bytes;
    if ((tag !== 2 && tag !== 3) || toInteger(bytes.subarray(1)) >= Fp.ORDER) throw malformed();
    // x under Zcash's flag for a compressed point gives one of the two, and checks the subgroup.
    const element = g1.decodeElement(bytes.subarray(1).with(0, (bytes[1] as number) | 0x80));
    return tagOf(element.toAffine().y as bigint) === tag ? element : element.negate();
  },
});

export function encodeG2(element: G2): Uint8Array {
  const { x, y } = element.toAffine() as Record<'x' | 'y', readonly [bigint, bigint]>;
  return join([Uint8Array.of(tagOf(y[0])), ...x.map(writeFp)]);
}

/**
 * Karabina's compression ("Squaring in cyclotomic subgroups"). In his names the six
 * coefficients in Fp2 stand as g0 g4 g3 g2 g1 g5, and g0 and g1 are left out.
 */
export const gtCodec = ({ gt }: Pairing): Codec<GtElement> => ({
  encode(element) {
    const whole = element.encode();
    return join([whole.subarray(FP2_SIZE, 4 * FP2_SIZE), whole.subarray(5 * FP2_SIZE)]);
  },
  decode(bytes) {
    assertBytes(bytes, 'an element of GT', 4 * FP2_SIZE);
    const fp = (i: number): bigint => toInteger(bytes.subarray(i * FP_SIZE, (i + 1) * FP_SIZE));
    const pair = (i: number): Pair => ({ c0: Fp.create(fp(2 * i)), c1: Fp.create(fp(2 * i + 1)) });
    const [g4, g3, g2, g5] = [pair(0), pair(1), pair(2), pair(3)];
    // That is the identity. Any other member of GT has it only by a negligible chance.
    if (Fp2.is0(g2)) throw malformed();
    const times = (n: bigint, a: Pair): Pair => Fp2.mul(a, n);
    const xi = (a: Pair): Pair => Fp2.mulByNonresidue(a);
    const numerator = Fp2.sub(Fp2.add(xi(Fp2.sqr(g5)), times(3n, Fp2.sqr(g4))), times(2n, g3));
    const g1 = Fp2.div(numerator, times(4n, g2));
    const sum = Fp2.add(times(2n, Fp2.sqr(g1)), Fp2.mul(g2, g5));
    const g0 = Fp2.add(xi(Fp2.sub(sum, times(3n, Fp2.mul(g3, g4)))), Fp2.ONE);
    const write = ({ c0, c1 }: Pair): Uint8Array => join([writeFp(c0), writeFp(c1)]);
    // The given bytes go in as they are, so that the group refuses any that are not reduced.
    const cut = 3 * FP2_SIZE;
    return gt.decodeElement(
      join([write(g0), bytes.subarray(0, cut), write(g1), bytes.subarray(cut)]),
    );
  },
});
