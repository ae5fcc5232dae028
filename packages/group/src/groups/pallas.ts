import { defineWeierstrassGroup, type WeierstrassParameters } from '../define.js';
import { DefinedGroup } from '../load.js';

/** Pallas, with the constants, the encoding and the hash of zcash/pasta_curves. */
export const parameters: WeierstrassParameters = {
  id: 'pallas',
  number: 8,
  p: 0x40000000000000000000000000000000224698fc094cf91b992d30ed00000001n,
  a: 0n,
  b: 5n,
  order: 0x40000000000000000000000000000000224698fc0994a8dd8c46eb2100000001n,
  generator: { x: -1n, y: 2n },
  encoding: 'pasta',
  hashToCurve: {
    suite: 'pallas_XMD:BLAKE2b_SSWU_RO_',
    hash: 'blake2b',
    k: 128,
    L: 64,
    Z: -13n,
    isogeny: {
      a: 0x18354a2eb0ea8c9c49be2d7258370742b74134581a27a59f92bb4b0b657a014bn,
      b: 1265n,
      xNumerator: [
        0x1c71c71c71c71c71c71c71c71c71c71c8102eea8e7b06eb6eebec06955555580n,
        0x17329b9ec525375398c7d7ac3d98fd13380af066cfeb6d690eb64faef37ea4f7n,
        0x3509afd51872d88e267c7ffa51cf412a0f93b82ee4b994958cf863b02814fb76n,
        0xe38e38e38e38e38e38e38e38e38e38e4081775473d8375b775f6034aaaaaaabn,
      ],
      xDenominator: [
        0x325669becaecd5d11d13bf2a7f22b105b4abf9fb9a1fc81c2aa3af1eae5b6604n,
        0x1d572e7ddc099cff5a607fcce0494a799c434ac1c96b6980c47f2ab668bcd71fn,
        1n,
      ],
      yNumerator: [
        0x25ed097b425ed097b425ed097b425ed0ac03e8e134eb3e493e53ab371c71c4fn,
        0x3fb98ff0d2ddcadd303216cce1db9ff11765e924f745937802e2be87d225b234n,
        0x1a84d7ea8c396c47133e3ffd28e7a09507c9dc17725cca4ac67c31d8140a7dbbn,
        0x1a12f684bda12f684bda12f684bda12f7642b01ad461bad25ad985b5e38e38e4n,
      ],
      yDenominator: [
        0x40000000000000000000000000000000224698fc094cf91b992d30ecfffffde5n,
        0x17033d3c60c68173573b3d7f7d681310d976bbfabbc5661d4d90ab820b12320an,
        0xc02c5bcca0e6b7f0790bfb3506defb65941a3a4a97aa1b35a28279b1d1b42aen,
        1n,
      ],
    },
  },
};

export const definition = DefinedGroup.unwrap(defineWeierstrassGroup(parameters));
