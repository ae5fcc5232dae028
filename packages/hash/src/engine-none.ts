// `#openssl` where there is no Node, so that a bundle holds no Node-only code.
import type { Engine } from './engine.js';

export const openssl: Engine | undefined = undefined;
