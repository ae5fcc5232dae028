// Assertions that need no test runner, and nothing of Node.

import { type PtkErrorCode, toHex } from '@ptk/core';
import { failed } from '@ptk/core/internal';
import type { ListOptions, Reader, Store } from '../types.js';

export type Cases = Record<string, (store: Store) => Promise<void>>;

/** A `Buffer` shows as other than a plain `Uint8Array`. */
function show(value: unknown): string {
  if (value instanceof Uint8Array) return `${value.constructor.name}(${toHex(value)})`;
  if (Array.isArray(value)) return `[${value.map(show).join(', ')}]`;
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

function fail(what: string, expected: unknown, actual: unknown): never {
  const [wanted, got] = [expected, actual].map((value) => show(value).slice(0, 300));
  throw failed(`${what}: expected ${wanted}, got ${got}`);
}

export function same(what: string, actual: unknown, expected: unknown): void {
  if (show(actual) !== show(expected)) fail(what, expected, actual);
}

/** What `promise` rejects with. */
export const errorOf = (what: string, promise: Promise<unknown>): Promise<unknown> =>
  promise.then(
    (value) => fail(what, 'an error', value),
    (error) => error,
  );

export async function refused(
  what: string,
  promise: Promise<unknown>,
  code: PtkErrorCode = 'ERR_PTK_INVALID_INPUT',
): Promise<void> {
  same(what, ((await errorOf(what, promise)) as { code?: unknown } | undefined)?.code, code);
}

export const bytes = (...values: number[]): Uint8Array => Uint8Array.from(values);

export const keysOf = async (reader: Reader, options?: ListOptions): Promise<string[]> =>
  (await reader.list(options)).map(({ key }) => key);

export const putAll = (store: Store, keys: readonly string[], value = bytes(1)): Promise<void> =>
  store.transaction(async (transaction) => {
    for (const key of keys) await transaction.put(key, value);
  });
