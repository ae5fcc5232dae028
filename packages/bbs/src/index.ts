export { MAX_MESSAGES } from './arguments.js';
export { type BbsOptions, loadBbs } from './load.js';
export { getSuite, suites } from './suites.js';
export type { Bbs, BbsKey, BlindBbs, Commitment, Revealed, Suite, SuiteId } from './types.js';
