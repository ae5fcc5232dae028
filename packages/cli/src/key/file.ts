// The key files of a scheme: JWKs whose `alg` names it, and whose `ptk` is the format's version.

import { unsupported } from '@ptk/core/internal';
import { type CurveName, importKey, type Key } from '@ptk/keys';
import { toIndentedJson } from '../io/output.js';

const FORMAT_VERSION = 1;

export async function keyFiles(
  secretKey: Uint8Array,
  curve: CurveName,
  alg: string,
): Promise<{ secret: string; public: string }> {
  const key = await importKey(secretKey, { curve, kind: 'secret', format: 'raw' });
  const file = (secret: boolean): string =>
    toIndentedJson({ ...key.exportJwk({ secret }), alg, ptk: FORMAT_VERSION });
  return { secret: file(true), public: file(false) };
}

export function checkVersion({ metadata: { ptk } }: Key): void {
  if (ptk === undefined || ptk === FORMAT_VERSION) return;
  throw unsupported(
    `the key file has format version ${ptk}, and this ptk reads ${FORMAT_VERSION}; upgrade ptk`,
  );
}
