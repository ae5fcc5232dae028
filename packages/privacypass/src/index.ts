export { decodeChallenge, encodeChallenge, type TokenChallenge } from './challenge.js';
export * from './client/index.js';
export {
  formatAuthorization,
  formatWwwAuthenticate,
  type Offer,
  parseAuthorization,
  parseWwwAuthenticate,
} from './headers.js';
export * from './issuer/index.js';
export type { FormatId } from './messages.js';
export * from './origin/index.js';
export { decodeToken, type Token } from './token.js';
export { type Keys, type TokenKey, tokenKeyId } from './token-key.js';
export { type TokenTypeInfo, tokenTypes } from './token-types.js';
