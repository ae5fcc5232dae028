export { allot } from './allot.js';
export { add, multiply, shamirsAdd, subtract } from './arithmetic.js';
export { Cluster, Operations } from './attributes.js';
export { decrypt, encrypt } from './encryption.js';
export { ClusterKey, type KeyDump } from './key.js';
export type { Ciphertext, Plaintext } from './protocol.js';
export { PublicKey } from './public-key.js';
export { type GenerateOptions, SecretKey } from './secret-key.js';
export { unify } from './unify.js';
