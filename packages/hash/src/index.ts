export type { HashId } from './engine.js';
export { getHash, type Hash, type HashState } from './hash.js';
