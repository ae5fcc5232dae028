import { checkLimit } from '@ptk/core/internal';

/** What JSON can hold. */
export type Document = boolean | number | string | object | null;

const MAX_DEPTH = 256;

/** `depth` levels stand around this one. It also ends a cycle. */
export const checkDepth = (depth: number): void =>
  checkLimit('the nesting of the document', depth + 1, MAX_DEPTH, 'levels');

export const isScalar = (value: unknown): value is boolean | number | string | null =>
  value === null ||
  typeof value === 'string' ||
  typeof value === 'number' ||
  typeof value === 'boolean';

/** A share of a sum with a threshold. */
export const isPair = (value: unknown): value is [number, number] =>
  Array.isArray(value) &&
  value.length === 2 &&
  typeof value[0] === 'number' &&
  typeof value[1] === 'number';

/** Assigning to `__proto__` would change the object's prototype instead. */
export function setMember(object: Record<string, unknown>, name: string, value: unknown): void {
  if (name !== '__proto__') object[name] = value;
  else
    Object.defineProperty(object, name, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
}
