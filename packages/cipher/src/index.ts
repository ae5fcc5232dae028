export { type Aead, type KeyedAead, loadAead, type Sealed } from './aead.js';
export {
  type AeadInfo,
  aeads,
  type CipherBackendName,
  type KeyWrapInfo,
  keyWraps,
} from './algorithms.js';
export type { CipherOptions } from './backend.js';
export type { Later } from './engine.js';
export { type KeyWrap, loadKeyWrap } from './key-wrap.js';
