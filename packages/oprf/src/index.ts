export { loadOprf, type OprfOptions } from './load.js';
export { getSuite, type Suite, type SuiteId, suites } from './suites.js';
export type {
  Blinded,
  ClientState,
  Evaluation,
  Mode,
  Oprf,
  OprfKey,
  OprfSuite,
  Poprf,
  Protocol,
  ProvenEvaluation,
  Voprf,
} from './types.js';
