export { type Drawn, type DrawTerms, draw, drawInput, verifyDraw } from './draw.js';
export { identifySuite } from './identify.js';
export { loadVrf, type VrfOptions } from './load.js';
export { getSuite, suites } from './suites.js';
export type { Proved, Suite, SuiteId, Vrf, VrfKey } from './types.js';
