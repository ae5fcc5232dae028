export { keepAlive, unlessAborted } from './abort.js';
export { ask, chosenFetch, type Fetch, type Reply } from './ask.js';
export { assertRequest, discardBody, isResponse, readBody } from './messages.js';
