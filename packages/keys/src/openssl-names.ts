import type { Curve } from './curves.js';

const NAMES: Record<string, string> = {
  'P-256': 'prime256v1',
  'P-384': 'secp384r1',
  'P-521': 'secp521r1',
};

export const opensslName = ({ id }: Curve): string => NAMES[id] ?? id.toLowerCase();
