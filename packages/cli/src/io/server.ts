// A Fetch handler on a socket.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { Flags } from '@oclif/core';
import { PtkError } from '@ptk/core';
import { usageError } from '../errors.js';
import { note } from './output.js';

export type Handler = (request: Request) => Promise<Response>;

export const hostFlag = Flags.string({
  description: 'The address to listen on.',
  helpValue: 'HOST',
  default: '127.0.0.1',
});

export const portFlag = {
  description: 'The port; 0 takes a free one.',
  helpValue: 'N',
  min: 0,
  max: 65_535,
};

export const interrupted = (): Promise<unknown> =>
  Promise.race(['SIGINT', 'SIGTERM'].map((signal) => once(process, signal)));

const REASONS: Record<string, string> = {
  EADDRINUSE: 'the port is in use; pass another --port',
  EACCES: 'permission denied; pass a higher --port',
};

async function answer(handler: Handler, request: Request): Promise<Response> {
  const response = await handler(request).catch((error) => {
    note(`error: ${error instanceof Error ? error.message : error}`);
    return new Response('the server failed\n', { status: 500 });
  });
  note(`${request.method} ${new URL(request.url).pathname.slice(0, 200)}: ${response.status}`);
  return response;
}

/** The handler needs the port, so requests wait until `serve` gives it. */
export async function listen(host: string, port: number) {
  // Node would take an empty host for every address.
  if (host === '') throw usageError('--host is empty');
  const timeouts = {
    headersTimeout: 10_000,
    requestTimeout: 30_000,
    connectionsCheckingInterval: 5000,
  };
  let start: (handler: Handler) => void;
  const started = new Promise<Handler>((resolve) => {
    start = resolve;
  });
  const listener = getRequestListener(async (request) => answer(await started, request), {
    overrideGlobalObjects: false,
  });
  const server = createServer(timeouts, listener);
  await once(server.listen(port, host), 'listening').catch(({ code }) => {
    const reason = REASONS[code] ?? 'this machine has no such address';
    throw new PtkError('ERR_PTK_IO', `can't listen on ${host}, port ${port}: ${reason}`);
  });
  const { address, port: bound } = server.address() as AddressInfo;
  return {
    address,
    /** The host, as it was given, and the port. */
    name: `${host.includes(':') ? `[${host}]` : host}:${bound}`,

    /** Resolves after SIGINT or SIGTERM, once the requests under way are answered. */
    async serve(handler: Handler): Promise<void> {
      start(handler);
      await interrupted();
      setInterval(() => server.closeIdleConnections(), 50).unref();
      setTimeout(() => server.closeAllConnections(), 5000).unref();
      await once(server.close(), 'close');
    },
  };
}
