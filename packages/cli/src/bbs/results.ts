import type { Content, Shown } from '@ptk/bbs/credential';
import { PtkError, toHex } from '@ptk/core';
import { checkLimit } from '@ptk/core/internal';
import { exitStatus } from '../errors.js';
import { type Result, toIndentedJson } from '../io/output.js';
import { MAX_DOCUMENT_SIZE } from './inputs.js';

export function toJsonFile(document: object): string {
  const text = toIndentedJson(document);
  // Escapes can make it too long to read back.
  checkLimit('the result', Buffer.byteLength(text), MAX_DOCUMENT_SIZE, 'bytes');
  return text;
}

/** Raw messages go by index, in hex. */
function describeContent(content: Content | Shown): Result {
  if ('fields' in content) return { fields: content.fields };
  const entries = Array.from(content.messages.entries(), ([i, message]) => [i, toHex(message)]);
  return { messages: Object.fromEntries(entries) };
}

export function describeVerified(
  verified: (Content | Shown) & { suite: string; header: Uint8Array; committed?: Shown },
): Result {
  const { suite, header, committed } = verified;
  return {
    suite,
    header: header.length > 0 ? header : undefined,
    ...describeContent(verified),
    committed: committed && describeContent(committed),
  };
}

const FLAGS: [RegExp, string][] = [
  [/^revealCommitted /, '--reveal-committed '],
  [/^reveal /, '--reveal '],
  [/^an index in reveal /, 'an index in --reveal '],
  [/ holderSecret\b/, ' --holder-secret'],
  [/needs a nonce /, 'needs a --nonce '],
  [/name it as the suite$/, 'pass --suite bbs-plus'],
];

/** Rethrows with flags in the place of the library's options, and `hint` if something did not hold. */
export const explain =
  (hint = '') =>
  (error: unknown): never => {
    if (!(error instanceof PtkError)) throw error;
    const message = FLAGS.reduce(
      (text, [option, flag]) => text.replace(option, flag),
      error.message,
    );
    throw new PtkError(error.code, message + (exitStatus(error) === 1 ? hint : ''), {
      cause: error.cause,
    });
  };
