import { PtkError } from './errors.js';

/** Call it before the work that `amount` would buy. */
export function checkLimit(name: string, amount: number, limit: number, unit: string): void {
  if (amount > limit) {
    const most = limit.toLocaleString('en-US');
    throw new PtkError('ERR_PTK_LIMIT', `${name} is over the limit of ${most} ${unit}`);
  }
}
