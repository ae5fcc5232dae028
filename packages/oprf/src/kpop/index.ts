export { loadKpop } from './load.js';
export type { Kpop } from './types.js';
