// ptk's own suite, which hashes by RFC 9380 and has the usual encodings. It is in docs/pythia.md.
import { invalidKey } from '@ptk/core/internal';
import { loadGroup, type Pairing } from '@ptk/group';
import { assertInput } from '../arguments.js';
import { MIN_SEED_SIZE } from '../protocol.js';
import { join, sized } from '../transcript.js';
import type { Definition } from './definition.js';

const PREFIX = 'PTK-PYTHIA-V01-';

export async function define({ g1, g2, gt }: Pairing): Promise<Definition> {
  // mcl's map branches on its input, and noble's takes the same steps for every password.
  const steady = await loadGroup('bls12-381-g1', { backend: 'noble' });
  const encode = (value: { encode(): Uint8Array }): Uint8Array => value.encode();
  return {
    assertInput,
    deriveScalar(...inputs) {
      if (inputs[0].length < MIN_SEED_SIZE) {
        throw invalidKey(`pythiaSecret must be ${MIN_SEED_SIZE} or more random bytes`);
      }
      return g1.hashToScalar(join(inputs.flatMap(sized)), `${PREFIX}DeriveKey`);
    },
    blindedHash: (password, blind) =>
      g1.decodeElement(
        steady
          .hashToGroup(password, PREFIX + g1.suite)
          .multiply(blind)
          .encode(),
      ),
    H2: (tweak) => g2.hashToGroup(tweak, PREFIX + g2.suite),
    challenge: (transcript) => g1.hashToScalar(transcript, `${PREFIX}Challenge`).encode(),
    decodeChallenge: g1.decodeScalar,
    decodeBlindingSecret: g1.decodeScalar,
    scalar: { encode, decode: g1.decodeScalar },
    g1: { encode, decode: (bytes) => g1.decodeElement(bytes) },
    gt: { encode, decode: (bytes) => gt.decodeElement(bytes) },
    encodeG2: encode,
  };
}
