import { createRequire } from 'node:module';

/** @nillion/blindfold 0.1.0, whose ES module does not load. */
export const peer = createRequire(import.meta.url)('@nillion/blindfold');

export const cluster = (length) => ({ nodes: Array.from({ length }, () => ({})) });

export const viaJson = (value) => JSON.parse(JSON.stringify(value));
