import { parseBase64, parseHex } from '@ptk/core';

export const cases = {
  'Hex, 1 MB': async () => ({ size: 1e6, make: (size) => 'a7'.repeat(size / 2), read: parseHex }),
  'Base64, 1 MB': async () => ({
    size: 1e6,
    make: (size) => 'cHRr'.repeat(size / 4),
    read: parseBase64,
  }),
};
