import { inspect } from 'node:util';
import { ask } from '@ptk/core/internal/http';
import { expect, test, vi } from 'vitest';
import { ptkError } from '#support/vectors';

const url = new URL('https://peer.test/path');
const terms = { peer: 'the peer', limit: 10 };

test('an answer without an end is refused at the limit, and let go', async () => {
  const cancel = vi.fn();
  const body = new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(4)), cancel });
  await expect(ask(() => new Response(body), url, {}, terms)).rejects.toEqual(ptkError('LIMIT'));
  expect(cancel).toHaveBeenCalledOnce();
});

test("a URL's password reaches no error", async () => {
  const withPassword = new URL('https://ann:swordfish@peer.test/');
  const error = await ask(() => new Response(), withPassword, {}, terms).catch((error) => error);
  expect(error).toEqual(ptkError('INVALID_INPUT', /password/));
  expect(inspect(error)).not.toContain('swordfish');
});

test('a signal that is none is refused', async () => {
  await expect(
    ask(() => new Response(), url, { signal: new AbortController() }, terms),
  ).rejects.toEqual(ptkError('INVALID_INPUT', /AbortSignal/));
});
