// An argument in the wrong place must not be passed over: it may be a key, or data to authenticate.
import { invalid, quoted } from './errors.js';

/** Throws unless `options` is an object with no members but `names`. */
export function assertOptions(options: unknown, names: readonly string[]): void {
  const shape = (): string => `{ ${names.join(', ')} }`;
  if (Object.prototype.toString.call(options) !== '[object Object]') {
    throw invalid(`expected an object such as ${shape()}`);
  }
  const unknown = Object.keys(options as object).find((name) => !names.includes(name));
  if (unknown === undefined) return;
  throw invalid(`unknown option ${quoted(unknown.slice(0, 20))}; expected ${shape()}`);
}

/** `rest` is what followed the last parameter, and `usage` says what the call takes. */
export function assertNoMore(rest: readonly unknown[], usage: string): void {
  if (rest.length > 0) throw invalid(`too many arguments: ${usage}`);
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
  throw invalid(`${name} must be a whole number${range}`);
}
