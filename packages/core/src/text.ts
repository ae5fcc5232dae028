// Text files as editors and shells save them: UTF-8 or UTF-16, with or without a byte-order mark.

export type TextEncoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** Reads up to four bytes. Without a mark, UTF-16 shows by the zero halves of Latin letters. */
export function detectEncoding(head: Uint8Array): TextEncoding {
  const [a, b, c = a, d = b] = head;
  if ((a === 0xff && b === 0xfe) || (a && c && b === 0 && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (b && d && a === 0 && c === 0)) return 'utf-16be';
  return 'utf-8';
}

/** The text without its byte-order mark, or undefined if it is malformed or holds a NUL. */
export function decodeText(
  bytes: Uint8Array,
  encoding: TextEncoding = detectEncoding(bytes),
): string | undefined {
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return text.includes('\0') ? undefined : text;
  } catch {
    return undefined;
  }
}
