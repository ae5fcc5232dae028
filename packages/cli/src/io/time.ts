const TIME = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d))?$/;

/** A day in UTC, or a time with its zone, as in ISO 8601; or seconds since 1970. */
export function parseTime(text: string): Date | undefined {
  if (/^\d{10}$/.test(text)) return new Date(1000 * Number(text));
  const day = TIME.exec(text)?.[1];
  // Date takes February 31 for a day in March.
  if (!day || new Date(day).toJSON()?.slice(0, 10) !== day) return undefined;
  const date = new Date(text);
  return date.getTime() >= 0 ? date : undefined;
}
