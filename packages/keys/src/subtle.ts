import type { webcrypto } from 'node:crypto';
import { unsupported } from '@ptk/core/internal';

/** A page that is not a secure context has none. */
export function subtle(): webcrypto.SubtleCrypto {
  if (globalThis.crypto?.subtle) return globalThis.crypto.subtle;
  throw unsupported('this needs WebCrypto, which needs a secure context');
}
