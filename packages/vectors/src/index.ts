export { type CheckOptions, checkVectors, type VectorSource } from './check.js';
export type { VectorFile } from './format.js';
export { type GenerateOptions, generateVectors } from './generate.js';
export type { Answer, Implementation, Request } from './implementation.js';
export type { Value, Values } from './members.js';
export { type Failure, type Problem, type Report, type Row, VectorsError } from './report.js';
