export { type RunningImplementation, spawnImplementation } from './exec.js';
export { readVectorFiles } from './files.js';
