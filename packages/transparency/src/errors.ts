import { PtkError } from '@ptk/core';
import { invalid, unsupported } from '@ptk/core/internal';

export const conflict = (message: string): PtkError => new PtkError('ERR_PTK_CONFLICT', message);

export const damaged = (message: string): PtkError =>
  new PtkError('ERR_PTK_IO', `the store is damaged: ${message}`);

export const newerFormat = (what: string, version: unknown): PtkError =>
  unsupported(
    `${what} has format version ${version}, which this ptk can't read; check it, or upgrade ptk`,
  );

export function assertSeconds(value: unknown, name: string): asserts value is number {
  if (typeof value !== 'number' || !(value >= 0))
    throw invalid(`${name} must be 0 or more seconds`);
}
