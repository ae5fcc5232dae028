import { findById } from '@ptk/core/internal';
import type { SuiteDefinition, Version } from './definition.js';
import { draftElligator2, draftSimplifiedSwu } from './draft-maps.js';
import { hashToCurveSuite, tryAndIncrement } from './encode-to-curve.js';
import { rfc6979Secrets, rfc8032Secrets } from './secrets.js';
import type { Suite } from './types.js';

const RFC_9381: Version = { separatorBack: Uint8Array.of(0x00), challengeHasKey: true };
const DRAFTS_03_TO_06: Version = { separatorBack: new Uint8Array(), challengeHasKey: false };

const ed25519 = {
  curve: 'Ed25519',
  group: 'edwards25519',
  hash: 'sha512',
  byteOrder: 'little-endian',
  secrets: rfc8032Secrets,
} as const;

const p256 = {
  curve: 'P-256',
  group: 'p256',
  hash: 'sha256',
  byteOrder: 'big-endian',
  secrets: rfc6979Secrets,
} as const;

const secp256k1 = { ...p256, curve: 'secp256k1', group: 'secp256k1' } as const;

/** The hash is x, and y is even. */
const asEvenPoint = (hash: Uint8Array): Uint8Array => Uint8Array.of(0x02, ...hash);
const asEdwardsPoint = (hash: Uint8Array): Uint8Array => hash.subarray(0, 32);

const DEFINITIONS: readonly SuiteDefinition[] = [
  {
    id: 'ed25519-ell2',
    name: 'ECVRF-EDWARDS25519-SHA512-ELL2',
    aliases: [],
    source: 'RFC 9381',
    ...ed25519,
    version: RFC_9381,
    suiteString: 0x04,
    encodeToCurve: hashToCurveSuite('edwards25519_XMD:SHA-512_ELL2_NU_'),
  },
  {
    id: 'ed25519-tai',
    name: 'ECVRF-EDWARDS25519-SHA512-TAI',
    aliases: [],
    source: 'RFC 9381',
    ...ed25519,
    version: RFC_9381,
    suiteString: 0x03,
    encodeToCurve: tryAndIncrement(asEdwardsPoint),
  },
  {
    id: 'p256-sswu',
    name: 'ECVRF-P256-SHA256-SSWU',
    aliases: [],
    source: 'RFC 9381',
    ...p256,
    version: RFC_9381,
    suiteString: 0x02,
    encodeToCurve: hashToCurveSuite('P256_XMD:SHA-256_SSWU_NU_'),
  },
  {
    id: 'p256-tai',
    name: 'ECVRF-P256-SHA256-TAI',
    aliases: [],
    source: 'RFC 9381',
    ...p256,
    version: RFC_9381,
    suiteString: 0x01,
    encodeToCurve: tryAndIncrement(asEvenPoint),
  },
  {
    id: 'p256-tai-draft06',
    name: 'ECVRF-P256-SHA256-TAI-DRAFT06',
    aliases: [],
    source: 'draft 06, as in Key Transparency',
    ...p256,
    version: DRAFTS_03_TO_06,
    suiteString: 0x01,
    encodeToCurve: tryAndIncrement(asEvenPoint),
  },
  {
    id: 'p256-swu-draft06',
    name: 'ECVRF-P256-SHA256-SWU',
    aliases: [],
    source: 'draft 06, as in Key Transparency',
    ...p256,
    version: DRAFTS_03_TO_06,
    suiteString: 0x02,
    encodeToCurve: draftSimplifiedSwu({
      a: -3n,
      b: 0x5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604bn,
    }),
  },
  {
    id: 'ed25519-draft03',
    name: 'ECVRF-ED25519-SHA512-Elligator2',
    aliases: ['ECVRF-EDWARDS25519-SHA512-Elligator2'],
    source: 'draft 03, as in Cardano and Algorand',
    ...ed25519,
    version: DRAFTS_03_TO_06,
    suiteString: 0x04,
    encodeToCurve: draftElligator2,
  },
  {
    id: 'secp256k1-tai',
    name: 'ECVRF-SECP256K1-SHA256-TAI',
    aliases: ['SECP256K1_SHA256_TAI'],
    source: 'after draft 06, as in VeChain',
    ...secp256k1,
    version: DRAFTS_03_TO_06,
    suiteString: 0xfe,
    encodeToCurve: tryAndIncrement(asEvenPoint),
  },
];

const BY_NAME = DEFINITIONS.map((definition) => {
  const { id, name, aliases, curve, source } = definition;
  const suite = Object.freeze<Suite>({ id, name, curve, source });
  return { id, aliases: [name, ...aliases], definition, suite };
});

/** Every suite. The first is the one to choose where no peer decides. */
export const suites: readonly Suite[] = Object.freeze(BY_NAME.map(({ suite }) => suite));

/** Finds a suite by its id or its standard's name, in any letter case. Loads no curve. */
export function getSuite(name: string): Suite {
  return findById('VRF suite', BY_NAME, name).suite;
}

export function getDefinition(name: string): SuiteDefinition {
  return findById('VRF suite', BY_NAME, name).definition;
}
