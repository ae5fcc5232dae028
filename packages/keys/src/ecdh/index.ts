export { type EphemeralKey, ephemeralKey, sharedSecret } from './ecdh.js';
