export { type CredentialCommitment, commitCredential } from './commitment.js';
export { type Content, type Fields, fieldsToMessages, type Value } from './content.js';
export { parseJson } from './json.js';
export {
  type Presentation,
  presentCredential,
  type Shown,
  verifyPresentation,
} from './presentation.js';
export { type SignedCredential, signCredential, verifyCredential } from './signed.js';
