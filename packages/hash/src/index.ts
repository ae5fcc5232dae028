export { algorithms, type HashId, type XofId } from './algorithms.js';
export { getHashOrXof } from './any.js';
export type { HashOptions } from './backend.js';
export { getHash, type Hash, type HashState, type HmacState } from './hash.js';
export { getXof, type Xof, type XofState } from './xof.js';
