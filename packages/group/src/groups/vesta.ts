import { defineWeierstrassGroup, type WeierstrassParameters } from '../define.js';
import { DefinedGroup } from '../load.js';

/** Vesta, with the constants, the encoding and the hash of zcash/pasta_curves. */
export const parameters: WeierstrassParameters = {
  id: 'vesta',
  number: 9,
  p: 0x40000000000000000000000000000000224698fc0994a8dd8c46eb2100000001n,
  a: 0n,
  b: 5n,
  order: 0x40000000000000000000000000000000224698fc094cf91b992d30ed00000001n,
  generator: { x: -1n, y: 2n },
  encoding: 'pasta',
  hashToCurve: {
    suite: 'vesta_XMD:BLAKE2b_SSWU_RO_',
    hash: 'blake2b',
    k: 128,
    L: 64,
    Z: -13n,
    isogeny: {
      a: 0x267f9b2ee592271a81639c4d96f787739673928c7d01b212c515ad7242eaa6b1n,
      b: 1265n,
      xNumerator: [
        0x31c71c71c71c71c71c71c71c71c71c71e1c521a795ac8356fb539a6f0000002bn,
        0x18760c7f7a9ad20ded7ee4a9cdf78f8fd59d03d23b39cb11aeac67bbeb586a3dn,
        0x1d935247b4473d17acecf10f5f7c09a2216b8861ec72bd5d8b95c6aaf703bcc5n,
        0x38e38e38e38e38e38e38e38e38e38e390205dd51cfa0961a43cd42c800000001n,
      ],
      xDenominator: [
        0x14735171ee5427780c621de8b91c242a30cd6d53df49d235f169c187d2533465n,
        0xa2de485568125d51454798a5b5c56b2a3ad678129b604d3b7284f7eaf21a2e9n,
        1n,
      ],
      yNumerator: [
        0x1ed097b425ed097b425ed097b425ed098bc32d36fb21a6a38f64842c55555533n,
        0x19b0d87e16e2578866d1466e9de10e6497a3ca5c24e9ea634986913ab4443034n,
        0x2ec9a923da239e8bd6767887afbe04d121d910aefb03b31d8bee58e5fb81de63n,
        0x12f684bda12f684bda12f684bda12f685601f4709a8adcb36bef1642aaaaaaabn,
      ],
      yDenominator: [
        0x40000000000000000000000000000000224698fc0994a8dd8c46eb20fffffde5n,
        0x3d59f455cafc7668252659ba2b546c7e926847fb9ddd76a1d43d449776f99d2fn,
        0x2f44d6c801c1b8bf9e7eb64f890a820c06a767bfc35b5bac58dfecce86b2745en,
        1n,
      ],
    },
  },
};

export const definition = DefinedGroup.unwrap(defineWeierstrassGroup(parameters));
