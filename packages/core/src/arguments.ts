// An argument in the wrong place must not be passed over: it may be a key, or data to authenticate.
import { PtkError } from './errors.js';

/** Throws unless `options` is an object with no members but `names`. */
export function assertOptions(options: unknown, names: readonly string[]): void {
  const shape = (): string => `{ ${names.join(', ')} }`;
  if (Object.prototype.toString.call(options) !== '[object Object]') {
    throw new PtkError('ERR_PTK_INVALID_INPUT', `expected an object such as ${shape()}`);
  }
  const unknown = Object.keys(options as object).find((name) => !names.includes(name));
  if (unknown === undefined) return;
  const shown = JSON.stringify(unknown.slice(0, 20));
  throw new PtkError('ERR_PTK_INVALID_INPUT', `unknown option ${shown}; expected ${shape()}`);
}

/** `rest` is what followed the last parameter, and `usage` says what the call takes. */
export function assertNoMore(rest: readonly unknown[], usage: string): void {
  if (rest.length > 0) throw new PtkError('ERR_PTK_INVALID_INPUT', `too many arguments: ${usage}`);
}

export const isWhole = (value: unknown, least: number, most: number): value is number =>
  Number.isInteger(value) && (value as number) >= least && (value as number) <= most;

export function assertWhole(
  value: unknown,
  name: string,
  least: number,
  most = Number.MAX_SAFE_INTEGER,
): asserts value is number {
  if (isWhole(value, least, most)) return;
  const range =
    most === Number.MAX_SAFE_INTEGER ? `, ${least} or more` : ` from ${least} to ${most}`;
  throw new PtkError('ERR_PTK_INVALID_INPUT', `${name} must be a whole number${range}`);
}
