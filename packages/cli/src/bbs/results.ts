import type { Content, Shown } from '@ptk/bbs/credential';
import { PtkError, toHex } from '@ptk/core';
import { emit } from '../io/emit.js';
import type { OutOptions } from '../io/out-file.js';
import { print, printable, type Result, toJsonLine } from '../io/output.js';

export const toJsonFile = (document: object): string =>
  `${JSON.stringify(document, null, 2).split('\n').map(printable).join('\n')}\n`;

/** To `--out`, or else to standard output. `--json` prints it on one line in either case. */
export async function saveDocument(
  document: object,
  { out, force, json }: { out?: string; force: boolean; json: boolean },
  options: Omit<OutOptions, 'force'>,
): Promise<void> {
  if (out !== undefined || !json) await emit(toJsonFile(document), out, { force, ...options });
  if (json) await print(toJsonLine(document as Result));
}

/** Raw messages go by index, in hex. */
function describeContent(content: Content | Shown): Result {
  if ('fields' in content) return { fields: content.fields };
  const entries = Array.from(content.messages.entries(), ([i, message]) => [i, toHex(message)]);
  return { messages: Object.fromEntries(entries) };
}

export function describeVerified(
  verified: (Content | Shown) & { scheme: string; header: Uint8Array; committed?: Shown },
): Result {
  const { scheme, header, committed } = verified;
  return {
    scheme,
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
];

/** The library's messages name its options. */
export function withFlagNames(error: unknown): never {
  if (!(error instanceof PtkError)) throw error;
  const message = FLAGS.reduce((text, [option, flag]) => text.replace(option, flag), error.message);
  throw new PtkError(error.code, message, { cause: error.cause });
}
