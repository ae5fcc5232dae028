export {
  generateIssuerKey,
  type IssuerKey,
  importIssuerKey,
  type KeyOptions,
} from '../issuer-key.js';
export { createIssuer, type Issuer, type IssuerOptions } from './handler.js';
export { issueTokens } from './issue.js';
