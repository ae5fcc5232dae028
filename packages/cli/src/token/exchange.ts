// The HTTP of `ptk token fetch`, and what it says when that fails.

import { PtkError } from '@ptk/core';
import { checkLimit, failed } from '@ptk/core/internal';
import { decodeChallenge, parseWwwAuthenticate, tokenTypes } from '@ptk/privacypass';
import { usageError } from '../errors.js';
import { note } from '../io/output.js';

const MAX_SIZE = 2 ** 26;

export const hasToken = ({ headers }: Request): boolean =>
  /^PrivateToken /.test(headers.get('authorization') ?? '');

/** The platform's error, or the library's, in the terms of the command. */
export function explain(origin: string, error: Error): PtkError {
  if (error instanceof PtkError) {
    return new PtkError(
      error.code,
      error.message.replace(/but status 40[13]$/, '$&; check --access-token'),
    );
  }
  const reason =
    error.name === 'TimeoutError'
      ? 'it took longer than --timeout'
      : (error.cause as Error)?.message ||
        (error.cause as NodeJS.ErrnoException)?.code ||
        error.message;
  return new PtkError('ERR_PTK_IO', `the exchange with ${origin} failed: ${reason}`);
}

/** `fetch`, with a line for each exchange. */
export async function send(request: Request): Promise<Response> {
  const { origin, pathname } = new URL(request.url);
  const response = await fetch(request).catch((error) => Promise.reject(explain(origin, error)));
  note(
    `${request.method} ${origin}${pathname}${hasToken(request) ? ', with a token' : ''}: ${response.status}`,
  );
  return response;
}

/** What each challenge of a known type asks for. */
const demandsOf = (header: string): string[] =>
  parseWwwAuthenticate(header).flatMap(({ challenge }) => {
    try {
      const { tokenType, issuerName, originInfo } = decodeChallenge(challenge);
      if (!tokenTypes.some(({ value }) => value === tokenType)) return [];
      return `a token of type ${tokenType} from ${issuerName}, for ${originInfo.join(' or ') || 'any origin'}`;
    } catch {
      return [];
    }
  });

function refusal({ status, headers }: Response, sentToken: boolean): PtkError {
  if (status === 401 && sentToken) return failed('the origin refused the token');
  const header = headers.get('www-authenticate') ?? '';
  if (status !== 401 || !/PrivateToken/i.test(header))
    return new PtkError('ERR_PTK_IO', `the origin answered with status ${status}`);
  const [demand] = demandsOf(header);
  if (!demand)
    return usageError("the origin's challenge is malformed, or of an unknown token type");
  return usageError(
    `the origin asks for ${demand}; check the URL's host, and name that issuer with --issuer`,
  );
}

export async function readPage(response: Response, sentToken: boolean): Promise<Uint8Array> {
  if (!response.ok) throw refusal(response, sentToken);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    checkLimit('the page', size, MAX_SIZE, 'bytes');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
