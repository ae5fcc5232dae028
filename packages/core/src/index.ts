export { assertNoMore, assertOptions } from './arguments.js';
export {
  assertBytes,
  type ByteOrder,
  bytesToInteger,
  concatBytes,
  discard,
  equalBytes,
  integerToBytes,
  randomBytes,
  utf8ToBytes,
} from './bytes.js';
export {
  parseBase64,
  parseBase64Url,
  parseHex,
  parseHexOrBase64,
  toBase64,
  toBase64Url,
  toHex,
} from './encodings.js';
export { decryptionFailed, ioError, PtkError, type PtkErrorCode, quoted } from './errors.js';
export { findById } from './ids.js';
export { checkLength, checkLimit } from './limits.js';
export { decodeText, detectEncoding, type TextEncoding } from './text.js';
