// For test vectors only. A blind that others know hides nothing.

import { assertBytes, assertOptions, findById, invalid } from '@ptk/core/internal';
import { createBlindRsa } from './blind-rsa/rsabssa.js';
import type { BlindRsa } from './blind-rsa/types.js';
import { VARIANTS } from './blind-rsa/variants.js';
import { toInteger } from './factoring/integers.js';

/** The same variant, but `blind` takes this salt, and this r in big-endian. */
export function withFixedBlind(
  rsa: BlindRsa,
  fixed: { salt: Uint8Array; blind: Uint8Array },
): BlindRsa {
  const variant = findById('variant', VARIANTS, rsa?.variant);
  assertOptions(fixed, ['salt', 'blind']);
  assertBytes(fixed.salt, 'the salt', variant.saltLength);
  assertBytes(fixed.blind, 'the blind');
  const [salt, r] = [new Uint8Array(fixed.salt), toInteger(fixed.blind)];
  return createBlindRsa(variant, (n) => {
    if (r > 0n && r < n) return { salt, r };
    throw invalid('the blind must be above 0 and below the modulus');
  });
}
