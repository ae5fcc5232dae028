import { checkLimit, decodeText, invalid } from '@ptk/core/internal';
import { type CheckGroup, MAX_FILE_SIZE } from './checks.js';
import { readOwnFormat } from './format.js';
import { parseJson } from './json.js';
import { readBbs } from './upstream/bbs.js';
import { readBlake2 } from './upstream/blake2.js';
import { readExpandMessage, readHashToCurve } from './upstream/cfrg.js';
import { readJoseCookbook } from './upstream/jose-cookbook.js';
import { readOprf } from './upstream/oprf.js';
import { readOrchardGroupHash } from './upstream/zcash.js';

const READERS = [
  readOwnFormat,
  readHashToCurve,
  readExpandMessage,
  readBlake2,
  readOrchardGroupHash,
  readJoseCookbook,
  readBbs,
  readOprf,
];

/** Throws unless the whole file is understood. */
export function readVectors(contents: string | Uint8Array, name = ''): CheckGroup[] {
  if (typeof contents !== 'string' && !(contents instanceof Uint8Array)) {
    throw invalid('the contents must be the text or the bytes of a file');
  }
  checkLimit('the file', contents.length, MAX_FILE_SIZE, 'bytes');
  const text =
    typeof contents === 'string' ? contents.replace(/^\ufeff/, '') : decodeText(contents);
  if (text === undefined) throw invalid('the file is not UTF-8 or UTF-16 text');
  const json = parseJson(text, 'the file');
  for (const read of READERS) {
    const groups = read(json, name);
    if (groups) return groups;
  }
  throw invalid(
    "the file is not in ptk's format, nor one of the CFRG's hash-to-curve, expand_message, BBS or OPRF files, blake2-kat.json, orchard_group_hash.json or a JWE example of the JOSE cookbook",
  );
}
