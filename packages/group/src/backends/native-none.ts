// `#native` where there is no Node, so that a bundle holds no Node-only code.
import type * as node from './native-node.js';

export const loadSodiumNative: typeof node.loadSodiumNative = () => undefined;

export const loadOpenssl: typeof node.loadOpenssl = () =>
  Promise.reject(new Error('node:crypto is not available'));
