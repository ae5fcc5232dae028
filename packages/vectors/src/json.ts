import { parseJson as parseWithin } from '@ptk/core/internal';

export const parseJson = (text: string, what: string): unknown =>
  parseWithin(text, what, { maxDepth: 32, maxValues: 2 ** 19 });
