export { type Fork, type ForkError, verifyEvidence } from '../protocol/evidence.js';
export type { HeadInfo } from '../protocol/heads.js';
export { normalizeName } from '../protocol/names.js';
export type { Profile, ProfileEdits } from '../protocol/profile.js';
export type { Quorum } from '../protocol/quorum.js';
export type { PublicKey, SigningKey, SigningKeyset } from '../signatures.js';
export type { StateOption, WebStorage } from '../state.js';
export { type ChangeInfo, type Edits, inspectChange, signChange } from './changes.js';
export {
  type Client,
  type ClientOptions,
  type Comparison,
  createClient,
  type Monitored,
} from './client.js';
export type { RealmOptions } from './realm.js';
export type { Entry, History, Lookup } from './results.js';
export type { Receipt } from './submit.js';
