import { assertOptions } from '@ptk/core/internal';
import type { Header } from './header.js';
import { type Limits, readLimits } from './limits.js';
import { type Format, parse } from './message.js';

export interface Inspected {
  readonly format: Format;
  readonly protectedHeader: Header;
  /** For each recipient, the union of the protected, the shared and its own header. */
  readonly recipients: readonly Header[];
  readonly aad: Uint8Array | undefined;
  readonly ciphertextLength: number;
}

/** What a JWE says of itself, as for finding the keys that it needs. None of it is authenticated. */
export function inspect(
  jwe: string | Uint8Array | object,
  options: { readonly limits?: Partial<Limits> | undefined } = {},
): Inspected {
  assertOptions(options, ['limits']);
  const { format, protectedHeader, recipients, aad, ciphertext } = parse(
    jwe,
    readLimits(options.limits),
  );
  return {
    format,
    protectedHeader,
    recipients: recipients.map(({ header }) => header),
    aad,
    ciphertextLength: ciphertext.length,
  };
}
