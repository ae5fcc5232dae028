export { type Decrypted, type DecryptOptions, decrypt } from './decrypt.js';
export { encrypt } from './encrypt.js';
export type { Header } from './header.js';
export { type Inspected, inspect } from './inspect.js';
export type { KeyInput } from './keys.js';
export type { Limits } from './limits.js';
export type { Format } from './message.js';
export type { EncryptOptions } from './plan.js';
export type { Profile } from './profile.js';
export {
  type AgreeOptions,
  agreeKey,
  type UnwrapOptions,
  unwrapKey,
  type WrapOptions,
  type WrappedKey,
  wrapKey,
} from './wrap.js';
export { decodeWrappedKey, encodeWrappedKey } from './wrapped-json.js';
