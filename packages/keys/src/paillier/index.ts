export type { SizeOption } from '../factoring/bits.js';
export { importPaillierPublicKey, type PaillierPublicKey } from './public-key.js';
export {
  generatePaillierKey,
  importPaillierKey,
  type PaillierKey,
  type Primes,
} from './secret-key.js';
