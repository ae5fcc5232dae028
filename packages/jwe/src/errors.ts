import { PtkError, type PtkErrorCode } from '@ptk/core';

export const invalid = (message: string): PtkError =>
  new PtkError('ERR_PTK_INVALID_INPUT', message);

export const invalidKey = (message: string): PtkError =>
  new PtkError('ERR_PTK_INVALID_KEY', message);

export const unsupported = (message: string): PtkError =>
  new PtkError('ERR_PTK_UNSUPPORTED', message);

/** For what anyone can see from the headers. Whatever depends on a secret is `decryptionFailed`. */
export const notForUs = (message: string): PtkError =>
  new PtkError('ERR_PTK_DECRYPTION_FAILED', message);

export const hasCode = (error: unknown, ...codes: PtkErrorCode[]): error is PtkError =>
  error instanceof PtkError && codes.includes(error.code);

/** Longer than the one in @ptk/core, to leave room for a kid that is a DID URL. */
export const quoted = (name: string): string =>
  JSON.stringify(name.length > 100 ? `${name.slice(0, 100)}...` : name);
