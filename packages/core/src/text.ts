// Text files as editors and shells save them: UTF-8 or UTF-16, with or without a byte-order mark.

export type TextEncoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** Reads the first two bytes. Without a mark, UTF-16 shows by the zero half of a Latin letter. */
export function detectEncoding(head: Uint8Array): TextEncoding {
  const [first, second] = head;
  if (first === undefined || second === undefined) return 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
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
