import { PtkError, type PtkErrorCode } from '@ptk/core';
import { invalid } from '@ptk/core/internal';

export const usageError = (message: string): PtkError => invalid(message);

const UNUSABLE: readonly PtkErrorCode[] = [
  'ERR_PTK_INVALID_INPUT',
  'ERR_PTK_INVALID_KEY',
  'ERR_PTK_UNSUPPORTED',
  'ERR_PTK_LIMIT',
  'ERR_PTK_IO',
  'ERR_PTK_CONFLICT',
  'ERR_PTK_NOT_INVITED',
];

/** 1: something did not hold. 2: wrong usage or unusable input. */
export function exitStatus(error: unknown): 1 | 2 {
  return error instanceof PtkError && !UNUSABLE.includes(error.code) ? 1 : 2;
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
