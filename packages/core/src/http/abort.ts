/** `work`, unless the signal aborts first. The work goes on, as others may wait for it too. */
export function unlessAborted<T>(signal: AbortSignal, work: T | Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener('abort', abort));
  });
}

const kept = new WeakMap<object, readonly unknown[]>();

/**
 * In Node, a Request stops following its signal once it is collected. This keeps the requests that
 * led to a response for as long as its body can be read.
 */
export function keepAlive(response: Response, ...requests: unknown[]): Response {
  const owner = response.body ?? response;
  kept.set(owner, [kept.get(owner), ...requests]);
  return response;
}
