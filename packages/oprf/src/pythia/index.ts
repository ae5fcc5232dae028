export { loadPythia, pythiaSuites } from './load.js';
export type {
  Pythia,
  PythiaProof,
  PythiaSuite,
  PythiaSuiteId,
  Query,
  Secret,
  Transformed,
} from './types.js';
