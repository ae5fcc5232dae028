export { envelopeAead } from './envelope.js';
export type { Format, KeysetSource } from './formats/file.js';
export type { Status } from './formats/keyset.js';
export type { KeyInfo, KeysetHandle, KeysetInfo } from './handle.js';
export type {
  KeyType,
  KeyTypeFor,
  Prefix,
  PublicHalves,
  Purpose,
  Scheme,
  SecretHalves,
  Template,
} from './key-type.js';
export { Keyset, type ReadOptions, type WriteOptions } from './keyset.js';
export { type IdOption, Kms, type KmsOptions, type StoredKey } from './kms.js';
export type { Detached, DetachedAead } from './primitives/aead.js';
export type { Mac, Signer, Verifier } from './primitives/authentication.js';
export type { KeysetBbs } from './primitives/bbs.js';
export type { Aead, Decrypter, Encrypter } from './primitives/common.js';
export type {
  Ecdh,
  KeysetDecryptOptions,
  KeysetEncryptOptions,
  KeysetUnwrapOptions,
  KeysetWrapOptions,
} from './primitives/ecdh.js';
export type { Jwks } from './primitives/jwks.js';
export type {
  Claims,
  Jwt,
  SignJwtOptions,
  VerifiedJwt,
  VerifyJwtOptions,
} from './primitives/jwt.js';
export type { KeysetOprf, OprfChoice } from './primitives/oprf.js';
export type { KeyChoice, Prf } from './primitives/prf.js';
export type { StreamingAead } from './primitives/streaming.js';
export type { KeysetVrf, VrfOutput } from './primitives/vrf.js';
export type { Kek, Protection, ProtectionName } from './protection.js';
export { getTemplate, listTemplates, type NamedTemplate, type TypeOptions } from './registry.js';
export type { Inspected } from './sealing.js';
