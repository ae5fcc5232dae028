import { PtkError } from '@ptk/core';
import { hasCode, unsupported } from '@ptk/core/internal';

export const newerVersion = (what: string, version: unknown): PtkError =>
  unsupported(`${what} has format version ${Number(version)}, and this ptk reads 1; upgrade ptk`);

/** Whether an error only says that this was not the right key. */
export const isMismatch = (error: unknown): boolean =>
  hasCode(error, 'ERR_PTK_DECRYPTION_FAILED', 'ERR_PTK_VERIFICATION_FAILED');

/** Puts what an error is about in front of its message. Other people's messages may hold a key. */
export function about(subject: string, error: unknown): PtkError {
  return error instanceof PtkError
    ? new PtkError(error.code, `${subject}: ${error.message}`, { cause: error.cause })
    : new PtkError('ERR_PTK_INVALID_KEY', `${subject} is not usable`, { cause: error });
}
