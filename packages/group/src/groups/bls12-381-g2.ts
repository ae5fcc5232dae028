import { blsGroup } from './bls12-381.js';

export const definition = blsGroup('g2', 11);
