// The file of --realms.

import { dirname, resolve } from 'node:path';
import { assertOptions, decodeText } from '@ptk/core/internal';
import type { RealmOptions } from '@ptk/transparency/client';
import { about, usageError } from '../errors.js';
import { looksLikeValue, readAll } from '../io/read.js';
import { parseRecord } from '../io/record.js';
import { QUORUM, readQuorum } from './quorum.js';

export async function readRealms(path: string): Promise<RealmOptions[]> {
  const text = decodeText(await readAll(path, 2 ** 20));
  const locate = (key: string) => (looksLikeValue(key) ? key : resolve(dirname(path), key));
  try {
    if (text === undefined) throw usageError('not UTF-8 or UTF-16 text');
    const file = parseRecord(text);
    assertOptions(file, ['ptk', 'realms']);
    if (!Array.isArray(file.realms)) throw usageError('expected { "realms": [{ "url": ... }] }');
    const realms: RealmOptions[] = [];
    for (const realm of file.realms) {
      const isText = typeof realm?.witnesses === 'string';
      if (!isText && realm?.witnesses !== undefined)
        throw usageError(`"witnesses" must be text: ${QUORUM}`);
      realms.push(
        isText
          ? { ...realm, witnesses: await readQuorum('witnesses', realm.witnesses, locate) }
          : realm,
      );
    }
    return realms;
  } catch (error) {
    throw about(path, error);
  }
}
