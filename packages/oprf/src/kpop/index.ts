export { loadKpop } from './load.js';
export type { Kpop, KpopClient } from './types.js';
