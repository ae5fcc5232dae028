import { findById } from '@ptk/core/internal';

export type CurveName =
  | 'Ed25519'
  | 'Ed448'
  | 'X25519'
  | 'X448'
  | 'P-256'
  | 'P-384'
  | 'P-521'
  | 'secp256k1'
  | 'BLS12381G2';

export interface Curve {
  /** Its name in a JWK. */
  readonly id: CurveName;
  readonly aliases: readonly string[];
  /** A JWK's `kty`. `EC` keys are SEC 1 points and scalars; `OKP` keys are octet strings. */
  readonly type: 'OKP' | 'EC';
  /** The length of a secret, and of one `EC` coordinate. */
  readonly size: number;
  /** The length of an `OKP` public key, where that is not `size`. */
  readonly publicSize?: number;
  /** The contents of its object identifier, in hex: RFC 8410, RFC 5480 and SEC 2. */
  readonly oid?: string;
  /** The multicodec of its public keys. */
  readonly multicodec: number;
}

/** id-ecPublicKey of RFC 5480, in the notation of `oid`. */
export const EC_PUBLIC_KEY = '2a8648ce3d0201';

export const CURVES: readonly Curve[] = [
  {
    id: 'Ed25519',
    aliases: ['edwards25519'],
    type: 'OKP',
    size: 32,
    oid: '2b6570',
    multicodec: 0xed,
  },
  {
    id: 'Ed448',
    aliases: ['edwards448'],
    type: 'OKP',
    size: 57,
    oid: '2b6571',
    multicodec: 0x1203,
  },
  { id: 'X25519', aliases: [], type: 'OKP', size: 32, oid: '2b656e', multicodec: 0xec },
  { id: 'X448', aliases: [], type: 'OKP', size: 56, oid: '2b656f', multicodec: 0x1204 },
  {
    id: 'P-256',
    aliases: ['p256', 'secp256r1', 'prime256v1'],
    type: 'EC',
    size: 32,
    oid: '2a8648ce3d030107',
    multicodec: 0x1200,
  },
  {
    id: 'P-384',
    aliases: ['p384', 'secp384r1'],
    type: 'EC',
    size: 48,
    oid: '2b81040022',
    multicodec: 0x1201,
  },
  {
    id: 'P-521',
    aliases: ['p521', 'secp521r1'],
    type: 'EC',
    size: 66,
    oid: '2b81040023',
    multicodec: 0x1202,
  },
  {
    id: 'secp256k1',
    aliases: ['P-256K'],
    type: 'EC',
    size: 32,
    oid: '2b8104000a',
    multicodec: 0xe7,
  },
  // draft-ietf-cose-bls-key-representations-09. The alias is the name in Aries' JWKs.
  {
    id: 'BLS12381G2',
    aliases: ['bls12-381-g2', 'BLS12381_G2'],
    type: 'OKP',
    size: 32,
    publicSize: 96,
    multicodec: 0xeb,
  },
];

/** The length of a public key: compressed, on an `EC` curve. */
export const publicSizeOf = ({ type, size, publicSize = size }: Curve): number =>
  type === 'EC' ? 1 + size : publicSize;

export function getCurve(name: unknown): Curve {
  return CURVES.find(({ id }) => id === name) ?? findById('curve', CURVES, name);
}
