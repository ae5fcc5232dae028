export type { CurveName } from './curves.js';
export { toDidKey, toX25519 } from './did-key.js';
export { generateKey } from './generate.js';
export { type ImportOptions, type ImportSetOptions, importKey, importKeySet } from './import.js';
export type { Jwk } from './jwk.js';
export type { ExportOptions, Key } from './key.js';
export type { KeyMetadata } from './material.js';
export type { KeyKind } from './raw.js';
