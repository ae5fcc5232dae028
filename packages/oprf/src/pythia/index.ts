export { loadPythia, pythiaSuites } from './load.js';
export type { Pythia, PythiaProof, PythiaSuiteId, Query, Secret, Transformed } from './types.js';
