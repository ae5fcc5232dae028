import { invalid, PtkError } from './errors.js';

/** Call it before the work that `amount` would buy. */
export function checkLimit(name: string, amount: number, limit: number, unit: string): void {
  if (amount > limit) {
    // toLocaleString would first load ICU's tables, which takes 15 ms.
    const most = `${limit}`.replace(/\B(?=(\d{3})+$)/g, ',');
    throw new PtkError('ERR_PTK_LIMIT', `${name} is over the limit of ${most} ${unit}`);
  }
}

/** Throws unless `length` is a whole number of bytes from 1 to `limit`. */
export function checkLength(
  name: string,
  length: unknown,
  limit: number,
): asserts length is number {
  if (!Number.isInteger(length) || (length as number) < 1) {
    throw invalid(`${name} must be a whole number, 1 or more`);
  }
  checkLimit(name, length as number, limit, 'bytes');
}
