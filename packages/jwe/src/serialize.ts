// Writing the three serializations: RFC 7516, section 7.
import type { Header } from './header.js';
import { checkHeaderSize } from './json.js';
import { aroundCiphertext } from './large.js';
import type { Limits } from './limits.js';
import type { Format } from './message.js';

export interface Entry {
  readonly header: Header | undefined;
  readonly encrypted_key: string | undefined;
}

/** All in base64url but the ciphertext, which is used up. */
interface Content {
  readonly protected: string;
  readonly aad: string | undefined;
  readonly iv: string;
  readonly ciphertext: Uint8Array;
  readonly tag: string;
}

export function serialize(
  format: Format,
  content: Content,
  entries: Entry[],
  limits: Limits,
): string {
  const { aad, iv, ciphertext, tag } = content;
  let [head, tail] = [`${content.protected}.${entries[0]?.encrypted_key ?? ''}.${iv}.`, `.${tag}`];
  if (format !== 'compact') {
    const recipients = format === 'general' ? { recipients: entries } : entries[0];
    // Text beyond ASCII would double the size of the whole string in memory.
    const json = JSON.stringify({ protected: content.protected, ...recipients, aad, iv }).replace(
      /[^\0-\x7f]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
    [head, tail] = [`${json.slice(0, -1)},"ciphertext":"`, `","tag":"${tag}"}`];
  }
  checkHeaderSize(head.length + tail.length - (aad?.length ?? 0), limits.headerSize);
  return aroundCiphertext(head, ciphertext, tail);
}
