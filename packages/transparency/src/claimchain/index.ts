export {
  decodeCapability,
  decodeClaim,
  encodeCapability,
  encodeClaim,
  type Sealed,
} from './items.js';
export { createOwner, importOwner, type Owner } from './owner.js';
export { type Chain, openView, type View, validateChain } from './view.js';
