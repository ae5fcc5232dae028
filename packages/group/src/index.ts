export type { ByteOrder } from '@ptk/core/internal';
export type { Affine, Coordinate, GroupBackend, Term } from './backend.js';
export { type GroupId, type GroupInfo, groups } from './catalog.js';
export type { BackendName } from './definition.js';
export { type Dst, expandMessage } from './expand.js';
export { type Field, primeField } from './field.js';
export { type DefinedGroup, type GroupOptions, loadGroup } from './load.js';
export type { GtBackend, PairingBackend } from './pairing/backend.js';
export { loadPairing, type PairingOptions } from './pairing/load.js';
export type { Gt, GtElement, Pairing } from './pairing/types.js';
export type {
  Curve,
  CurvePoint,
  DecodeOptions,
  Element,
  EncodeOptions,
  Group,
  HashToOptions,
  Scalar,
} from './types.js';
