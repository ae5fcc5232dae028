// A caller's request, in a form that can be sent again.
import { type Fetch, keepAlive } from '@ptk/core/internal/http';

export interface Attempts {
  readonly url: URL;
  readonly signal: AbortSignal;
  send(authorization?: string): Promise<Response>;
  /** The request that got this response, if it is safe to send again. */
  after(response: Response): Promise<Attempts | undefined>;
}

export async function attemptsOf(
  fetch: Fetch,
  input: string | URL | Request,
  init: RequestInit | undefined,
  earlier?: Attempts,
): Promise<Attempts> {
  const first = new Request(input, init);
  const { method, signal, credentials, referrer, referrerPolicy } = first;
  // In Node, a clone would lose the signal and the dispatcher.
  const blob = await first.blob();
  const body = first.bodyUsed ? blob : null;

  const attempts: Attempts = {
    url: new URL(first.url),
    signal,
    async send(authorization) {
      const headers = new Headers(first.headers);
      if (authorization) headers.set('authorization', authorization);
      const request = new Request(first, { headers, body, referrer, referrerPolicy });
      return keepAlive(await fetch(request), request, first, input, earlier);
    },
    async after({ redirected, url }) {
      if (!redirected) return attempts;
      // A redirect may have changed the method, and the first server may have acted on the body.
      if (method !== 'GET' && method !== 'HEAD') return undefined;
      const headers = new Headers(first.headers);
      if (new URL(url).origin !== attempts.url.origin) {
        for (const name of ['authorization', 'cookie', 'host', 'proxy-authorization'])
          headers.delete(name);
      }
      const same = { method, signal, credentials, referrer, referrerPolicy };
      return attemptsOf(fetch, url, { ...init, ...same, headers }, attempts);
    },
  };
  return attempts;
}
