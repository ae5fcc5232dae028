import { createRequire } from 'node:module';
import { SecretKey } from '@ptk/sharing/blindfold';
import { shipped } from '#support/vectors';

/** @nillion/blindfold 0.1.0, whose ES module does not load. */
export const peer = createRequire(import.meta.url)('@nillion/blindfold');

export const cluster = (length) => ({ nodes: Array.from({ length }, () => ({})) });

export const viaJson = (value) => JSON.parse(JSON.stringify(value));

export const [STORE, MATCH, SUM] = [{ store: true }, { match: true }, { sum: true }];
export const OFFSET = { paillierEncoding: 'offset' };

export const paillierDump = (version) =>
  shipped(`blindfold/nillion-${version}.json`)[0]
    .cases.map(({ key = '{}' }) => JSON.parse(key))
    .find(({ material }) => material?.n);
const { paillierEncoding: _, ...unnamed } = paillierDump('0.1.0');
/** As version 0.1.0 wrote it. */
export const oldDump = unnamed;
export const paillier = SecretKey.load(oldDump);
