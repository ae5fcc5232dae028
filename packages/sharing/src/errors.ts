import { PtkError } from '@ptk/core';

export const invalid = (message: string): PtkError =>
  new PtkError('ERR_PTK_INVALID_INPUT', message);

export const invalidKey = (message: string): PtkError =>
  new PtkError('ERR_PTK_INVALID_KEY', message);

export const isWhole = (value: unknown, least: number, most: number): value is number =>
  Number.isInteger(value) && (value as number) >= least && (value as number) <= most;

export function assertWhole(
  value: unknown,
  name: string,
  least: number,
  most: number,
): asserts value is number {
  if (isWhole(value, least, most)) return;
  throw invalid(`${name} must be a whole number from ${least} to ${most}`);
}
