// `#openssl` off Node.
import type { Engine } from './engine.js';

export const openssl: Engine | undefined = undefined;
