export type { HashName } from './engine.js';
export { type SignatureOptions, sign, verify } from './signature.js';
