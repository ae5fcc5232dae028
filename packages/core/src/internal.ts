// What ptk's packages share. They pin this package's exact version, and nobody else may import this.
export { assertNoMore, assertOptions, assertWhole, isWhole } from './arguments.js';
export {
  assertBytes,
  type ByteOrder,
  bytesToInteger,
  discard,
  integerToBytes,
  joinBytes,
} from './bytes.js';
export { parseHexOrBase64 } from './encodings.js';
export {
  decryptionFailed,
  failed,
  hasCode,
  invalid,
  invalidKey,
  ioError,
  quoted,
  unsupported,
} from './errors.js';
export { findById } from './ids.js';
export { closingQuote, measureJson, parseExactly, parseJson } from './json.js';
export { checkLength, checkLimit } from './limits.js';
export { once } from './once.js';
export { decodeText, detectEncoding, type TextEncoding } from './text.js';
export { parseUrl } from './url.js';
