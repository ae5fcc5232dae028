export { type UpdateOptions, updateKeysetFile } from './update.js';
