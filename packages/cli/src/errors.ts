import { PtkError } from '@ptk/core';

export const usageError = (message: string): PtkError =>
  new PtkError('ERR_PTK_INVALID_INPUT', message);

/** 1: something did not hold. 2: wrong usage or unusable input. */
export function exitStatus(error: unknown): 1 | 2 {
  const failed = ['ERR_PTK_VERIFICATION_FAILED', 'ERR_PTK_DECRYPTION_FAILED'];
  return error instanceof PtkError && failed.includes(error.code) ? 1 : 2;
}

/** Puts the flag or file that an error is about in front of its message. */
export function about(subject: string, error: unknown): unknown {
  if (!(error instanceof PtkError)) return error;
  return new PtkError(error.code, `${subject}: ${error.message}`, { cause: error.cause });
}

/** Hides what may be a pasted key: a long run of hex or base64, or hex in separate bytes. */
export function redact(text: string): string {
  return text.replace(
    /[\w+/=-]{40,}|[\da-f]{32,}|(?:(?:0x)?[\da-f]{2}[\s:,]+){7,}(?:0x)?[\da-f]{2}/gi,
    '...',
  );
}
