import { PtkError } from '@ptk/core';

export const invalid = (message: string): PtkError =>
  new PtkError('ERR_PTK_INVALID_INPUT', message);

export const invalidKey = (message: string): PtkError =>
  new PtkError('ERR_PTK_INVALID_KEY', message);

export const failed = (message: string): PtkError =>
  new PtkError('ERR_PTK_VERIFICATION_FAILED', message);

/** The value of `read`, or the PtkError that it threw. */
export function attempt<T>(read: () => T): T | PtkError {
  try {
    return read();
  } catch (error) {
    if (error instanceof PtkError) return error;
    throw error;
  }
}

export function assertWhole(
  value: unknown,
  name: string,
  least: number,
  most = Number.MAX_SAFE_INTEGER,
): asserts value is number {
  if (Number.isInteger(value) && (value as number) >= least && (value as number) <= most) return;
  const range = most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `from ${least} to ${most}`;
  throw invalid(`${name} must be a whole number, ${range}`);
}
