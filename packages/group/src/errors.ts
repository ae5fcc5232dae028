import { PtkError } from '@ptk/core';

export const invalid = (message: string): PtkError =>
  new PtkError('ERR_PTK_INVALID_INPUT', message);

export const unsupported = (message: string): PtkError =>
  new PtkError('ERR_PTK_UNSUPPORTED', message);
