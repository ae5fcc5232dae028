// RFC 9381, section 5.4.1.

import { concatBytes, utf8ToBytes } from '@ptk/core';
import { invalid } from '@ptk/core/internal';
import type { SuiteDefinition } from './definition.js';

type EncodeToCurve = SuiteDefinition['encodeToCurve'];

/** Section 5.4.1.1. Its running time depends on alpha. */
export function tryAndIncrement(asPointString: (hash: Uint8Array) => Uint8Array): EncodeToCurve {
  return ({ suite, group, hash }) =>
    (salt, alpha) => {
      const front = Uint8Array.of(suite.suiteString, 0x01);
      for (let ctr = 0; ctr < 256; ctr++) {
        const back = Uint8Array.of(ctr, ...suite.version.separatorBack); // 5a
        const hashString = hash.digest(front, salt, alpha, back); // 5b
        const H = group.curve.decodePoint(asPointString(hashString))?.clearCofactor(); // 5c, 5d
        if (H && !H.isIdentity()) return H;
      }
      // One input in 2^256 gets here.
      throw invalid(`this input has no point under ${suite.id}`);
    };
}

/** Section 5.4.1.2. */
export function hashToCurveSuite(h2cSuiteId: string): EncodeToCurve {
  return ({ suite, group }) => {
    const dst = concatBytes(utf8ToBytes(`ECVRF_${h2cSuiteId}`), Uint8Array.of(suite.suiteString));
    return (salt, alpha) => group.encodeToGroup(concatBytes(salt, alpha), dst);
  };
}
