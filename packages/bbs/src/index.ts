export { MAX_MESSAGES } from './arguments.js';
export { type BbsOptions, loadBbs } from './load.js';
export { getSuite, suites } from './suites.js';
export type {
  Bbs,
  BbsKey,
  BlindBbs,
  BlindDeriveOptions,
  BlindSignOptions,
  BlindVerifyProofOptions,
  Commitment,
  DeriveKeyOptions,
  DeriveOptions,
  HolderOptions,
  Revealed,
  SignOptions,
  Suite,
  SuiteId,
  VerifyOptions,
  VerifyProofOptions,
} from './types.js';
