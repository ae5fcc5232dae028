export { openStore, type StoreOptions } from './open.js';
export type { Entry, ListOptions, Reader, Store, Transaction } from './types.js';
