export { type SignatureOptions, sign, verify } from './signature.js';
