export type { GroupBackend } from './backend.js';
export type { BackendName, GroupId } from './definition.js';
export type { Field } from './field.js';
export { type GroupOptions, loadGroup } from './load.js';
export type { Curve, CurvePoint, Element, Group, Scalar } from './types.js';
