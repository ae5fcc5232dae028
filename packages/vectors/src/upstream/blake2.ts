// testvectors/blake2-kat.json of BLAKE2/BLAKE2.
import { findById } from '@ptk/core/internal';
import { type CheckGroup, demand, fieldsAt, type Reader, renamed, textAt } from '../checks.js';
import { readCase } from '../format.js';
import { hash, xof } from '../kinds/hash.js';
import { isRecord, TYPES } from '../members.js';

const producer = 'BLAKE2/BLAKE2';

export const readBlake2: Reader = (json) => {
  if (!Array.isArray(json) || !isRecord(json[0]) || !('hash' in json[0] && 'out' in json[0])) {
    return undefined;
  }
  return json.map((item, i): CheckGroup => {
    const place = `[${i}]`;
    const { hash: name, in: message, key, out } = fieldsAt(place, item);
    const id = textAt(`${place}.hash`, name);
    demand(/^blake2([bs]p?|x[bs])$/.test(id), `${place}.hash`, 'must be a BLAKE2');
    const kind = id.startsWith('blake2x') ? xof : hash;
    const digest = textAt(`${place}.out`, out);
    demand(TYPES.bytes.test(key), `${place}.key`, `must be ${TYPES.bytes.description}`);
    const more = kind === xof && { key, length: Math.floor(digest.length / 2) };
    const checks = readCase(kind, id, place, { message, digest, ...more });
    // ptk has no parallel BLAKE2, and only its XOFs take a key.
    if (kind === hash && (id.endsWith('p') || key !== '')) {
      return { kind, producer, absentSuite: id.endsWith('p') ? id : `${id}, keyed`, cases: 1 };
    }
    const suite = findById('hash', kind.suites, id);
    return { kind, producer, suite, checks: checks.map((c) => renamed(c, 'digest', 'out')) };
  });
};
