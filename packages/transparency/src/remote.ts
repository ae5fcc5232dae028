// A directory or an auditor, over HTTP.

import { PtkError, type PtkErrorCode } from '@ptk/core';
import { decodeText, invalid, parseUrl } from '@ptk/core/internal';
import { ask, type Fetch } from '@ptk/core/internal/http';
import { REFUSALS } from './protocol/http.js';

/** Above a full page of the largest entries. */
const MAX_REPLY = 2 ** 21;

const refusals = new WeakSet<object>();

/** Whether the other end said no, as against failing to answer. */
export const isRefusal = (error: unknown): boolean => refusals.has(error as object);

function toBase(url: string | URL, peer: string): URL {
  const text = url instanceof URL ? url.href : url;
  const base = typeof text === 'string' ? parseUrl(text) : undefined;
  if (
    !base ||
    !/^https?:$/.test(base.protocol) ||
    base.username ||
    base.password ||
    /[?#]/.test(base.href)
  ) {
    throw invalid(
      `the URL of ${peer} must start with https:// or http://, and have no password or query`,
    );
  }
  if (!base.pathname.endsWith('/')) base.pathname += '/';
  return base;
}

export class Remote {
  readonly url: string;
  readonly #send: Fetch;
  readonly #peer: string;

  constructor(url: string | URL, send: Fetch, peer = 'the directory') {
    this.url = toBase(url, peer).href;
    this.#send = send;
    this.#peer = peer;
  }

  get(route: string, limit = MAX_REPLY): Promise<Uint8Array> {
    return this.#ask(route, {}, limit);
  }

  post(route: string, body: Uint8Array): Promise<Uint8Array> {
    return this.#ask(route, { method: 'POST', body }, MAX_REPLY);
  }

  async #ask(route: string, init: RequestInit, limit: number): Promise<Uint8Array> {
    const terms = { peer: this.#peer, limit, failureLimit: 1024 };
    const { status, body } = await ask(this.#send, new URL(`v1/${route}`, this.url), init, terms);
    if (status === 200) return body;
    const refusal = this.#refusalIn(status, body);
    // Only a change can be unauthorised. On another route the code would be a verdict.
    if (refusal && (route === 'changes' || refusal.code !== 'ERR_PTK_UNAUTHORIZED_UPDATE'))
      throw refusal;
    const hint = status >= 500 ? 'try again later' : 'check the URL';
    throw new PtkError('ERR_PTK_IO', `${this.#peer} at ${this.url} answered ${status}; ${hint}`);
  }

  /** The other end chooses neither the codes of a failed proof, nor control characters. */
  #refusalIn(status: number, body: Uint8Array): PtkError | undefined {
    try {
      const json: { code: PtkErrorCode; message: string } = JSON.parse(
        decodeText(body, 'utf-8') ?? '',
      );
      if (REFUSALS.get(json.code) !== status) return undefined;
      const message = json.message.replace(/\p{C}/gu, '?');
      const error = new PtkError(json.code, `${this.#peer} refused: ${message}`);
      refusals.add(error);
      return error;
    } catch {
      return undefined;
    }
  }
}
