import { PtkError } from '@ptk/core';

/** The value of `read`, or the PtkError that it threw. */
export function attempt<T>(read: () => T): T | PtkError {
  try {
    return read();
  } catch (error) {
    if (error instanceof PtkError) return error;
    throw error;
  }
}
