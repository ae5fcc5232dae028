export { fieldBlinding, xorBlinding } from './blinding.js';
export { decrypt, encrypt } from './ecies.js';
export {
  encodePublicKey,
  encodeSecretKey,
  type KeyOrBytes,
  sharedSecret,
  sign,
  verify,
} from './keys.js';
export { serverId, xCoordinates } from './servers.js';
export { ADCNET_MODULUS, FIELD_ORDER, fieldAdd, fieldSubtract, xorVectors } from './vectors.js';
