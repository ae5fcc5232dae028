import { checkLimit, PtkError } from '@ptk/core';
import { keepAlive, unlessAborted } from './abort.js';
import { invalid } from './errors.js';

export type Fetch = (request: Request) => Response | Promise<Response>;

const TIMEOUT = 30_000;

export function chosenFetch(given: Fetch | undefined): Fetch {
  if (given === undefined) return (request) => fetch(request);
  if (typeof given !== 'function') throw invalid('fetch must be a function');
  return given;
}

export const mediaTypeOf = ({ headers }: { headers: Headers }): string | undefined =>
  headers.get('content-type')?.split(';')[0]?.trim().toLowerCase();

/** Lets go of the connection. */
export const discardBody = ({ body }: Response): void => void body?.cancel().catch(() => {});

/** It stops reading once the body is over `limit`, whatever its headers say. */
export async function readBody(message: Request | Response, name: string, limit: number) {
  const reader = message.body?.getReader();
  const bytes = new Uint8Array(limit);
  let length = 0;
  try {
    for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
      checkLimit(name, length + next.value.length, limit, 'bytes');
      bytes.set(next.value, length);
      length += next.value.length;
    }
  } finally {
    // Cancelling a request's body would close the connection before the refusal is sent.
    reader?.releaseLock();
  }
  return bytes.slice(0, length);
}

export interface Reply {
  readonly status: number;
  readonly headers: Headers;
  /** Empty unless the status is one of success. */
  readonly body: Uint8Array;
}

/** One exchange with an issuer, bounded in time and in size. It follows no redirect. */
export async function askIssuer(
  send: Fetch,
  url: URL,
  init: RequestInit,
  limit: number,
): Promise<Reply> {
  const controller = new AbortController();
  const abort = () => controller.abort(init.signal?.reason);
  // A signal of AbortSignal.timeout can be collected before it fires.
  const timer = setTimeout(abort, TIMEOUT);
  init.signal?.addEventListener('abort', abort);

  async function exchange(signal: AbortSignal): Promise<Reply> {
    init.signal?.throwIfAborted();
    // A Referer would tell the issuer where the token is to be spent.
    const request = new Request(url, {
      ...init,
      signal,
      redirect: 'manual',
      referrerPolicy: 'no-referrer',
    });
    const response = keepAlive(await send(request), request);
    try {
      const { ok, status, headers } = response;
      const body = ok ? await readBody(response, "the issuer's answer", limit) : new Uint8Array();
      return { status, headers, body };
    } finally {
      discardBody(response);
    }
  }

  try {
    return await unlessAborted(controller.signal, exchange(controller.signal));
  } catch (cause) {
    if (cause instanceof PtkError || init.signal?.aborted) throw cause;
    const problem = controller.signal.aborted ? 'did not answer in time' : "can't be reached";
    throw new PtkError('ERR_PTK_IO', `the issuer at ${url.origin} ${problem}`, { cause });
  } finally {
    clearTimeout(timer);
    init.signal?.removeEventListener('abort', abort);
  }
}

export const plainText = (status: number, text: string, headers?: Record<string, string>) =>
  new Response(`${text}\n`, {
    status,
    headers: {
      'content-type': 'text/plain; charset=utf-8',
      'cache-control': 'no-store',
      ...headers,
    },
  });

// Servers bring classes of their own, so `instanceof` can't tell.
const hasHeaders = (value: unknown): boolean =>
  typeof (value as Request)?.headers?.get === 'function';

export const isResponse = (value: unknown): value is Response =>
  hasHeaders(value) && typeof (value as Response).status === 'number';

export function assertRequest(value: Request): void {
  if (hasHeaders(value) && typeof value.url === 'string') return;
  throw invalid('expected a Request of the Fetch API');
}
