export { importIssuerKey } from '../issuer-key.js';
export { keysFromDirectory } from './directory-keys.js';
export { createOrigin, type Origin, type OriginOptions } from './origin.js';
export { retireKey } from './spent.js';
export { verifyToken } from './verify.js';
