import { invalid, PtkError } from '../errors.js';
import { keepAlive, unlessAborted } from './abort.js';
import { discardBody, readBody } from './messages.js';

export type Fetch = (request: Request) => Response | Promise<Response>;

const TIMEOUT = 30_000;

export function chosenFetch(given: Fetch | undefined): Fetch {
  if (given === undefined) return (request) => fetch(request);
  if (typeof given === 'function') return given;
  throw invalid('fetch must be a function');
}

export interface Reply {
  readonly status: number;
  readonly headers: Headers;
  readonly body: Uint8Array;
}

interface Terms {
  /** Who is asked, for messages: "the issuer". */
  readonly peer: string;
  readonly limit: number;
  /** The body of a failure is empty, unless it fits in so many bytes. */
  readonly failureLimit?: number;
}

/** One exchange, bounded in time and in size. It follows no redirect. */
export async function ask(send: Fetch, url: URL, init: RequestInit, terms: Terms): Promise<Reply> {
  const { peer, limit, failureLimit } = terms;
  if (init.signal && typeof init.signal.throwIfAborted !== 'function') {
    throw invalid('signal must be an AbortSignal');
  }
  // The error of Request would repeat the password.
  if (url.username || url.password) throw invalid(`${peer}'s URL must hold no user or password`);
  const controller = new AbortController();
  const abort = () => controller.abort(init.signal?.reason);
  // A signal of AbortSignal.timeout can be collected before it fires.
  const timer = setTimeout(abort, TIMEOUT);
  init.signal?.addEventListener('abort', abort);

  async function bodyOf(response: Response): Promise<Uint8Array> {
    const name = `${peer}'s answer`;
    if (response.ok) return readBody(response, name, limit);
    const none = new Uint8Array();
    return failureLimit ? readBody(response, name, failureLimit).catch(() => none) : none;
  }

  async function exchange(signal: AbortSignal): Promise<Reply> {
    init.signal?.throwIfAborted();
    // A Referer would tell the peer which page asks.
    const request = new Request(url, {
      ...init,
      signal,
      redirect: 'manual',
      referrerPolicy: 'no-referrer',
    });
    const response = keepAlive(await send(request), request);
    try {
      return { status: response.status, headers: response.headers, body: await bodyOf(response) };
    } finally {
      discardBody(response);
    }
  }

  try {
    return await unlessAborted(controller.signal, exchange(controller.signal));
  } catch (cause) {
    if (cause instanceof PtkError || init.signal?.aborted) throw cause;
    const problem = controller.signal.aborted ? 'did not answer in time' : "can't be reached";
    throw new PtkError('ERR_PTK_IO', `${peer} at ${url.origin} ${problem}`, { cause });
  } finally {
    clearTimeout(timer);
    init.signal?.removeEventListener('abort', abort);
  }
}
