// The lines of sha256sum. A name with a backslash or a line ending in it is escaped, and its line
// then begins with a backslash.
import { parseHex } from '@ptk/core';

export interface SumLine {
  readonly digest: Uint8Array;
  readonly file: string;
  /** Only the tagged form, `SHA256 (file) = digest`, names it. */
  readonly algorithm?: string | undefined;
}

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r' };
const UNESCAPES = Object.fromEntries(Object.entries(ESCAPES).map(([plain, code]) => [code, plain]));

/** `write` puts the escaped name into a line. */
export function formatLine(file: string, write: (name: string) => string): string {
  const name = file.replace(/[\\\n\r]/g, (character) => ESCAPES[character] as string);
  return `${name === file ? '' : '\\'}${write(name)}`;
}

const PLAIN = /^(?<hex>[\da-f]+)[ \t][ *]?(?<name>.+)$/is;
const TAGGED = /^(?<algorithm>[\w-]+) ?\((?<name>.+)\) ?= ?(?<hex>[\da-f]+) *$/is;

export function parseSumLine(text: string): SumLine | undefined {
  const trimmed = text.trimStart();
  const isEscaped = trimmed.startsWith('\\');
  const line = trimmed.slice(isEscaped ? 1 : 0);
  const { hex = '', name, algorithm } = (PLAIN.exec(line) ?? TAGGED.exec(line))?.groups ?? {};
  const digest = parseHex(hex);
  if (name === undefined || !digest) return undefined;
  if (!isEscaped) return { digest, file: name, algorithm };
  const pieces = name.split(/(\\.?)/s).map((piece, i) => (i % 2 === 0 ? piece : UNESCAPES[piece]));
  return pieces.includes(undefined) ? undefined : { digest, file: pieces.join(''), algorithm };
}
