export { envelopeAead } from './envelope.js';
export type { KeyInfo, KeysetHandle, KeysetInfo } from './handle.js';
export type { KeyType, Prefix, Purpose, Template } from './key-type.js';
export { Keyset, type ReadOptions, type WriteOptions } from './keyset.js';
export { Kms, type KmsOptions, type StoredKey } from './kms.js';
export type { Aead } from './primitives/common.js';
export type { Kek, Protection } from './protection.js';
export { listTemplates } from './registry.js';
