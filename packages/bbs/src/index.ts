export { MAX_MESSAGES } from './arguments.js';
export { type BbsOptions, loadBbs } from './load.js';
export { getScheme, schemes } from './schemes.js';
export type { Bbs, BbsKey, BlindBbs, Commitment, Revealed, Scheme, SchemeId } from './types.js';
