import { expect } from 'vitest';

/** What `call` returns or throws, which must be the same for each of `backends`. */
export async function agreed(backends, call) {
  const [first, ...others] = await Promise.allSettled(backends.map(async (each) => call(each)));
  const verdict = ({ value, reason }) => (reason ? `${reason.code}: ${reason.message}` : value);
  for (const other of others) expect(verdict(other)).toEqual(verdict(first));
  if (first.status === 'rejected') throw first.reason;
  return first.value;
}
