import { assertOptions, invalid } from '@ptk/core/internal';

/** The one option of a call. Text such as "false" must not count as true. */
export function readFlag(options: object | undefined, name: string): boolean {
  if (options === undefined) return false;
  assertOptions(options, [name]);
  const { [name]: flag = false } = options as Record<string, unknown>;
  if (typeof flag === 'boolean') return flag;
  throw invalid(`\`${name}\` must be true or false`);
}
