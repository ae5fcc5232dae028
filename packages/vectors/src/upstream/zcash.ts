// orchard_group_hash.json of zcash/zcash-test-vectors: two rows of headings, and then the cases.

import { toHex, utf8ToBytes } from '@ptk/core';
import { findById } from '@ptk/core/internal';
import { demand, listAt, type Reader, renamed, textAt } from '../checks.js';
import { readCase } from '../format.js';
import { group } from '../kinds/group.js';

const SUFFIX = toHex(utf8ToBytes('-pallas_XMD:BLAKE2b_SSWU_RO_'));

export const readOrchardGroupHash: Reader = (json) => {
  if (!Array.isArray(json) || json[1]?.[0] !== 'domain, msg, point') return undefined;
  const checks = listAt('the cases', json.slice(2)).flatMap((row, i) => {
    const place = `[${i + 2}]`;
    const [domain, message, hashToGroup, ...more] = listAt(place, row);
    demand(more.length === 0, place, 'must have 3 members');
    const dst = textAt(`${place}[0]`, domain) + SUFFIX;
    return readCase(group, 'pallas', place, { message, dst, hashToGroup });
  });
  return [
    {
      kind: group,
      producer: 'zcash/zcash-test-vectors',
      suite: findById('group', group.suites, 'pallas'),
      checks: checks.map((check) => renamed(check, 'hashToGroup', 'point')),
    },
  ];
};
