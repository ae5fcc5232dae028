export { importPaillierPublicKey, type PaillierPublicKey } from './public-key.js';
export { generatePaillierKey, importPaillierKey, type PaillierKey } from './secret-key.js';
