export type { SizeOption } from '../factoring/bits.js';
export { getBlindRsa } from './rsabssa.js';
export type { BlindRsa, BlindRsaKey, BlindRsaState } from './types.js';
export { type BlindRsaVariant, blindRsaVariants } from './variants.js';
