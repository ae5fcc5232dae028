export type { CurveName } from './curves.js';
export { type ImportOptions, importKey } from './import.js';
export type { Jwk } from './jwk.js';
export type { Key } from './key.js';
export type { KeyMetadata } from './material.js';
