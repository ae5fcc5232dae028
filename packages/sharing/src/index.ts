export { additive } from './additive.js';
export { type CombineOptions, combine, combineStream } from './file/combine.js';
export { inspect, type ShareInfo } from './file/inspect.js';
export type { Source } from './file/reader.js';
export { split, splitStream } from './file/split.js';
export type { Quorum, Scheme } from './scheme.js';
export { type Point, shamir } from './shamir.js';
export { xor } from './xor.js';
