export { type CredentialCommitment, commitCredential } from './commitment.js';
export { type Content, type Fields, fieldsToMessages, type Value } from './content.js';
export type { Source } from './document.js';
export { parseJson } from './json.js';
export {
  type Presentation,
  type PresentOptions,
  presentCredential,
  type Shown,
  type VerifyPresentationOptions,
  verifyPresentation,
} from './presentation.js';
export {
  type OpenOptions,
  type SignCredentialOptions,
  type SignedCredential,
  signCredential,
  verifyCredential,
} from './signed.js';
