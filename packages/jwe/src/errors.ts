import { PtkError } from '@ptk/core';

/** For what anyone can see from the headers. Whatever depends on a secret is `decryptionFailed`. */
export const notForUs = (message: string): PtkError =>
  new PtkError('ERR_PTK_DECRYPTION_FAILED', message);
