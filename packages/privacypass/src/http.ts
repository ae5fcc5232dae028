import { ask, type Fetch } from '@ptk/core/internal/http';

export const mediaTypeOf = ({ headers }: { headers: Headers }): string | undefined =>
  headers.get('content-type')?.split(';')[0]?.trim().toLowerCase();

export const askIssuer = (send: Fetch, url: URL, init: RequestInit, limit: number) =>
  ask(send, url, init, { peer: 'the issuer', limit });

export const plainText = (status: number, text: string, headers?: Record<string, string>) =>
  new Response(`${text}\n`, {
    status,
    headers: {
      'content-type': 'text/plain; charset=utf-8',
      'cache-control': 'no-store',
      ...headers,
    },
  });
