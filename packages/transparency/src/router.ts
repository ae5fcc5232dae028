// A Fetch handler for routes of bytes. The directory and the auditor serve through it.

import { PtkError } from '@ptk/core';
import { invalid } from '@ptk/core/internal';
import { assertRequest, readBody } from '@ptk/core/internal/http';
import { MAX_REQUEST, REFUSALS } from './protocol/http.js';
import { MAX_U64 } from './wire.js';

/** Reads a whole number from the query string. Without `fallback` it must be there. */
type Parameter = (name: string, fallback?: number) => number;

export type Route =
  | { readonly method: 'GET'; answer(parameter: Parameter): Promise<Uint8Array> }
  | { readonly method: 'POST'; answer(body: Uint8Array): Promise<Uint8Array> };

// No route reads cookies, so a page gains nothing that any other client lacks.
const HEADERS = {
  'access-control-allow-origin': '*',
  'cache-control': 'no-store',
  'x-content-type-options': 'nosniff',
};
const OF_BYTES = { ...HEADERS, 'content-type': 'application/octet-stream' };

const refusal = (status: number, { code, message }: PtkError, headers = {}): Response =>
  Response.json({ code, message }, { status, headers: { ...HEADERS, ...headers } });

const parametersOf =
  (url: URL): Parameter =>
  (name, fallback) => {
    const text = url.searchParams.get(name);
    if (text === null && fallback !== undefined) return fallback;
    if (/^[1-9]\d*$/.test(text ?? '') && Number(text) <= MAX_U64) return Number(text);
    throw invalid(`the parameter ${name} must be a whole number, 1 or more`);
  };

const bodyOf = (request: Request): Promise<Uint8Array> =>
  readBody(request, 'the request', MAX_REQUEST).catch((error) => {
    throw error instanceof PtkError ? error : invalid('the request broke off');
  });

/** A route is found by the end of the path, so the handler can be mounted anywhere. */
export function createRouter(routes: Readonly<Record<string, Route>>) {
  return async (request: Request): Promise<Response> => {
    assertRequest(request);
    const url = new URL(request.url);
    const name = /\/v1\/([a-z-]+)$/.exec(url.pathname)?.[1] ?? '';
    const route = Object.hasOwn(routes, name) ? routes[name] : undefined;
    if (!route) return refusal(404, invalid('there is no such route'));
    const { method } = route;
    if (request.method === 'OPTIONS') {
      const headers = { ...HEADERS, 'access-control-allow-headers': 'content-type' };
      return new Response(null, { status: 204, headers });
    }
    if (request.method !== method) {
      return refusal(405, invalid(`this route takes ${method}`), { allow: method });
    }
    try {
      const bytes = await (route.method === 'GET'
        ? route.answer(parametersOf(url))
        : route.answer(await bodyOf(request)));
      return new Response(bytes, { headers: OF_BYTES });
    } catch (error) {
      const status = error instanceof PtkError && REFUSALS.get(error.code);
      if (status) return refusal(status, error);
      throw error;
    }
  };
}
