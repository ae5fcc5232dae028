// A key serves one purpose: RFC 7517, sections 4.2 to 4.4.

import { invalidKey, quoted } from '@ptk/core/internal';
import type { Key } from './key.js';

export interface Purpose {
  readonly use: 'sig' | 'enc';
  /** Of which `key_ops` must have one. */
  readonly operations: readonly string[];
  takesAlg(alg: string): boolean;
}

export function assertPurpose({ metadata }: Key, purpose: Purpose): void {
  const refuse = (mark: string): never => {
    throw invalidKey(`the key is marked ${quoted(mark)}, and a key serves one purpose`);
  };
  const { use, alg, key_ops } = metadata;
  if (use !== undefined && use !== purpose.use) refuse(use);
  if (alg !== undefined && !purpose.takesAlg(alg)) refuse(alg);
  // WebCrypto exports a public ECDH key with an empty list.
  if (key_ops?.length && !key_ops.some((name) => purpose.operations.includes(name))) {
    refuse(key_ops.join(', '));
  }
}
