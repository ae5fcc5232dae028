export { generateIssuerKey, type IssuerKey, importIssuerKey } from '../issuer-key.js';
export { createIssuer, type Issuer, type IssuerOptions } from './handler.js';
export { issueTokens } from './issue.js';
