// `#ecdh` off Node. Which curves WebCrypto has differs between browsers, so it is asked each time.
import type { Engine } from './engine.js';
import { noble } from './engine-noble.js';
import { webcrypto } from './engine-subtle.js';

export const engine: Engine = {
  generate: (curve) =>
    Promise.resolve(webcrypto.generate(curve)).catch(() => noble.generate(curve)),
  load: (...key) => Promise.resolve(webcrypto.load(...key)).catch(() => noble.load(...key)),
};
