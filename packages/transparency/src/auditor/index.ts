export { type Auditor, type AuditorOptions, openAuditor } from './auditor.js';
