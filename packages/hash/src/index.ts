export {
  algorithms,
  type HashBackendName,
  type HashId,
  type HashInfo,
  type XofId,
  type XofInfo,
} from './algorithms.js';
export { getHashOrXof } from './any.js';
export type { HashOptions } from './backend.js';
export type { XofParameters } from './engine.js';
export { getHash, type Hash, type HashState, type HmacState } from './hash.js';
export type { ExpandArguments, ExtractArguments, HkdfArguments } from './hkdf.js';
export { getXof, type Xof, type XofState } from './xof.js';
