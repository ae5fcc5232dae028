export { conformance } from './conformance/cases.js';
