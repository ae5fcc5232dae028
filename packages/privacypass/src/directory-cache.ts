// Fetching an issuer's directory, and keeping it.

import { PtkError } from '@ptk/core';
import type { Fetch } from '@ptk/core/internal/http';
import { DIRECTORY_PATH, DIRECTORY_TYPE, type Directory, readDirectory } from './directory.js';
import { askIssuer } from './http.js';

const MAX_SIZE = 2 ** 18;
/** In seconds: for how long a directory is kept if it does not say, and at most. */
const [DEFAULT_AGE, MAX_AGE] = [60, 86_400];
/** In ms: for how long an expired one serves while the issuer fails, and the pause between tries. */
const [GRACE, PAUSE] = [3_600_000, 10_000];

/** In seconds: RFC 9111, section 4.2. */
function lifetimeOf(headers: Headers): number {
  const control = headers.get('cache-control') ?? '';
  if (/\bno-(cache|store)\b/i.test(control)) return 0;
  const maxAge = Number(/\bmax-age="?(\d+)/i.exec(control)?.[1] ?? DEFAULT_AGE);
  return Math.min(maxAge - Math.max(Number(headers.get('age')) || 0, 0), MAX_AGE);
}

/** Calls that overlap share one request. `isFresh` passes over every cache. */
export function cachedDirectory(
  issuer: URL,
  send: Fetch,
): (isFresh?: boolean) => Promise<Directory> {
  const url = new URL(DIRECTORY_PATH, issuer);
  let kept: { directory: Directory; checkAt: number; dropAt: number } | undefined;
  let pending: Promise<Directory> | undefined;

  async function load(isFresh: boolean): Promise<Directory> {
    // With cookies, the issuer could show each client a key of its own.
    const init = {
      credentials: 'omit',
      headers: { accept: DIRECTORY_TYPE },
      ...(isFresh && { cache: 'no-cache' }),
    } as const;
    const { status, headers, body } = await askIssuer(send, url, init, MAX_SIZE);
    if (status !== 200) throw new PtkError('ERR_PTK_IO', `${url} answered with status ${status}`);
    const directory = readDirectory(body, url);
    const checkAt = Date.now() + 1000 * lifetimeOf(headers);
    kept = checkAt > Date.now() ? { directory, checkAt, dropAt: checkAt + GRACE } : undefined;
    return directory;
  }

  return async (isFresh = false) => {
    if (kept && !isFresh && Date.now() < kept.checkAt) return kept.directory;
    pending ??= load(isFresh).finally(() => {
      pending = undefined;
    });
    try {
      return await pending;
    } catch (error) {
      if (isFresh || !kept || Date.now() >= kept.dropAt) throw error;
      kept.checkAt = Math.min(Date.now() + PAUSE, kept.dropAt);
      return kept.directory;
    }
  };
}
