export { loadPythia, type PythiaSuiteId, pythiaSuites } from './load.js';
export type { Pythia, PythiaProof, Transformed } from './types.js';
