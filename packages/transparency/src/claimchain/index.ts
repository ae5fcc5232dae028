export type { PublicKey } from '../signatures.js';
export {
  decodeCapability,
  decodeClaim,
  encodeCapability,
  encodeClaim,
  type Find,
  type Sealed,
} from './items.js';
export { createOwner, importOwner, type Owner } from './owner.js';
export { type Chain, type Expected, openView, type View, validateChain } from './view.js';
