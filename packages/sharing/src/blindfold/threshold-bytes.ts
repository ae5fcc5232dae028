// Shamir sharing of an encoded plaintext. It is padded in front with 1 to 4 bytes of 0xff, and each
// word of 4 is shared. A share is its index in 4 bytes and then its values in 5, all little-endian.
import { decryptionFailed, invalid } from '@ptk/core/internal';
import type { Quorum, Scheme } from '../scheme.js';
import { polynomials } from '../shamir.js';
import { MODULUS, shareField } from './protocol.js';

const [WORD, INDEX, VALUE] = [4, 4, 5];
const PAD = 0xff;

const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function readValue(share: DataView, word: number): bigint {
  const at = INDEX + VALUE * word;
  const value = BigInt(share.getUint32(at, true) + 2 ** 32 * share.getUint8(at + 4));
  if (value >= MODULUS) throw decryptionFailed();
  return value;
}

function writeValue(share: DataView, word: number, value: number): void {
  const at = INDEX + VALUE * word;
  share.setUint32(at, value % 2 ** 32, true);
  share.setUint8(at + 4, Math.floor(value / 2 ** 32));
}

/** A secret does not begin with 0xff. */
export function thresholdBytes(quorum: Quorum): Scheme<Uint8Array, Uint8Array> {
  const { deal, recoverer } = polynomials(shareField(), quorum);
  return {
    ...quorum,

    split(secret) {
      const words = Math.floor(secret.length / WORD) + 1;
      const padded = new Uint8Array(WORD * words).fill(PAD, 0, WORD);
      padded.set(secret, padded.length - secret.length);
      const source = viewOf(padded);
      const shares = Array.from({ length: quorum.shares }, (_, i) => {
        const share = new DataView(new ArrayBuffer(INDEX + VALUE * words));
        share.setUint32(0, i + 1, true);
        return share;
      });
      for (let word = 0; word < words; word++) {
        const values = deal(BigInt(source.getUint32(WORD * word, true)));
        for (let i = 0; i < values.length; i++) {
          writeValue(shares[i] as DataView, word, Number(values[i]));
        }
      }
      return shares.map(({ buffer }) => new Uint8Array(buffer));
    },

    combine(given) {
      const { length } = given[0] as Uint8Array;
      const words = (length - INDEX) / VALUE;
      if (!Number.isInteger(words) || words < 1 || given.some((each) => each.length !== length)) {
        throw invalid('the shares must be of one length, which is 4 bytes and a multiple of 5');
      }
      const shares = given.map(viewOf);
      const recover = recoverer(shares.map((share) => share.getUint32(0, true)));
      const padded = new Uint8Array(WORD * words);
      const target = viewOf(padded);
      for (let word = 0; word < words; word++) {
        const value = recover(shares.map((share) => readValue(share, word)));
        if (value === undefined || value > 0xffffffffn) throw decryptionFailed();
        target.setUint32(WORD * word, Number(value), true);
      }
      const start = padded.findIndex((byte) => byte !== PAD);
      if (start < 1 || start > WORD) throw decryptionFailed();
      return padded.subarray(start);
    },
  };
}
