// An asynchronous call works on its arguments as they were when it was made: the caller may wipe a
// buffer, or use it again, before the promise settles.

/** Of any realm, and a Buffer too. */
const isBytes = (value: object): value is Uint8Array =>
  ArrayBuffer.isView(value) && Object.prototype.toString.call(value) === '[object Uint8Array]';

/** A key object never changes, and is known by its identity. */
function isRecord(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return !(prototype && Object.getPrototypeOf(prototype)) && !('exportSecret' in value);
}

/** A deep copy of bytes, arrays, maps and plain objects. All else stays, and nothing is checked. */
export function snapshot<T>(root: T): T {
  if (typeof root === 'object' && root && isBytes(root)) return new Uint8Array(root) as T;
  const copies = new Map<object, object>();

  /** Its members are still the original's. */
  function shallow(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (isBytes(value)) return new Uint8Array(value);
    if (copies.has(value)) return copies.get(value);
    let copy: object;
    if (Array.isArray(value)) copy = value.slice();
    else if (value instanceof Map) copy = new Map(value);
    else if (isRecord(value)) copy = { ...value };
    else return value;
    copies.set(value, copy);
    return copy;
  }

  const result = shallow(root);
  // The loop reaches the copies that it adds, so depth and cycles take no stack.
  for (const copy of copies.values()) {
    if (copy instanceof Map) for (const [key, member] of copy) copy.set(key, shallow(member));
    else
      for (const [name, member] of Object.entries(copy)) Reflect.set(copy, name, shallow(member));
  }
  return result as T;
}

/** The asynchronous functions in `calls`, each on a snapshot of its arguments. */
export function onSnapshots<T extends object>(calls: T): T {
  const entries = Object.entries(calls).map(([name, call]) => [
    name,
    async (...args: unknown[]) => call(...snapshot(args)),
  ]);
  return Object.fromEntries(entries);
}
