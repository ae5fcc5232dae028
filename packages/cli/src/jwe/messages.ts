// The library's messages name its options, which are flags here.
import { PtkError } from '@ptk/core';

const REWRITES: [RegExp, string][] = [
  [/`(to|from|key|crit|alg|header)s?`/g, '--$1'],
  [/`tag`/, '--tag-hex'],
  [/pass the profile (\w+)/, 'pass --profile $1'],
  [/name the curve$/, 'convert them first: ptk key convert --type CURVE'],
  [
    /is an RSA key; an elliptic-curve key is needed$/,
    'RSA key is in DER or is for signatures; an encryption key converts with: openssl pkey [-pubin] -in KEY -out NEW',
  ],
  [
    /for a passphrase, and none was given$/,
    '$&; pass --passphrase-file, or PTK_PASSPHRASE without --key',
  ],
  [
    /^the key to wrap .*not \d+$|steps of 8, not \d+$/,
    '$&; it is read as raw bytes, and not as hex',
  ],
  [/^the size of the headers .*/, '$&; see --max-header-size'],
  [/limit of [\d,]+ (recipients|attempts)$/, '$&; see --max-$1'],
  [/^the PBES2 count .*/, '$&; see --max-pbes2-count'],
  [/^the inflated .*/, '$&; see --max-inflated-size'],
];

export const inFlags = (message: string): string =>
  REWRITES.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), message);

export function withFlagNames(error: unknown): never {
  throw error instanceof PtkError ? new PtkError(error.code, inFlags(error.message)) : error;
}
