import { PtkError } from '@ptk/core';
import { invalid, unsupported } from '@ptk/core/internal';

export const conflict = (message: string): PtkError => new PtkError('ERR_PTK_CONFLICT', message);

export const damaged = (message: string): PtkError =>
  new PtkError('ERR_PTK_IO', `the store is damaged: ${message}`);

/** For the `catch` of a check on a record of one's own, so that no one else is blamed for it. */
export const blameRecord =
  (what: string) =>
  (error: unknown): never => {
    throw error instanceof PtkError ? damaged(`${what} is not one that was verified`) : error;
  };

export const newerFormat = (what: string, version: unknown): PtkError =>
  unsupported(
    `${what} has format version ${version}, which this ptk can't read; check it, or upgrade ptk`,
  );

export function assertSeconds(value: unknown, name: string): asserts value is number {
  if (typeof value !== 'number' || !(value >= 0))
    throw invalid(`${name} must be 0 or more seconds`);
}
