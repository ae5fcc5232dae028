import { invalid } from '../errors.js';
import { checkLimit } from '../limits.js';

/** Lets go of the connection. */
export const discardBody = ({ body }: Response): void => void body?.cancel().catch(() => {});

/** It stops reading once the body is over `limit`, whatever its headers say. */
export async function readBody(message: Request | Response, name: string, limit: number) {
  const reader = message.body?.getReader();
  let bytes = new Uint8Array(Math.min(limit, 4096));
  let length = 0;
  try {
    for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
      const end = length + next.value.length;
      checkLimit(name, end, limit, 'bytes');
      if (end > bytes.length) {
        const larger = new Uint8Array(Math.min(limit, 2 * end));
        larger.set(bytes);
        bytes = larger;
      }
      bytes.set(next.value, length);
      length = end;
    }
  } finally {
    // Cancelling a request's body would close the connection before the refusal is sent.
    reader?.releaseLock();
  }
  return bytes.slice(0, length);
}

// Servers bring classes of their own, so `instanceof` can't tell.
const hasHeaders = (value: unknown): boolean =>
  typeof (value as Request)?.headers?.get === 'function';

export const isResponse = (value: unknown): value is Response =>
  hasHeaders(value) && typeof (value as Response).status === 'number';

export function assertRequest(value: Request): void {
  if (hasHeaders(value) && typeof value.url === 'string') return;
  throw invalid('expected a Request of the Fetch API');
}
