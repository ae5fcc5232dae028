export { concatBytes, equalBytes, randomBytes, utf8ToBytes } from './bytes.js';
export {
  parseBase64,
  parseBase64Url,
  parseHex,
  toBase64,
  toBase64Url,
  toHex,
} from './encodings.js';
export { PtkError, type PtkErrorCode } from './errors.js';
