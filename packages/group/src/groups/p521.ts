import { weierstrassGroup } from '../weierstrass.js';
import type { WeierstrassParameters } from '../weierstrass-parameters.js';

/** NIST P-521, with RFC 9380, section 8.4. */
export const parameters: WeierstrassParameters = {
  id: 'p521',
  number: 5,
  p: 2n ** 521n - 1n,
  a: -3n,
  b: 0x51953eb9618e1c9a1f929a21a0b68540eea2da725b99b315f3b8b489918ef109e156193951ec7e937b1652c0bd3bb1bf073573df883d2c34f1ef451fd46b503f00n,
  order:
    0x1fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffa51868783bf2f966b7fcc0148f709a5d03bb5c9b8899c47aebb6fb71e91386409n,
  generator: {
    x: 0xc6858e06b70404e9cd9e3ecb662395b4429c648139053fb521f828af606b4d3dbaa14b5e77efe75928fe1dc127a2ffa8de3348b3c1856a429bf97e7e31c2e5bd66n,
    y: 0x11839296a789a3bc0045c8a5fb42c7d1bd998f54449579b446817afbd17273e662c97ee72995ef42640c550b9013fad0761353c7086a272c24088be94769fd16650n,
  },
  hashToCurve: { suite: 'P521_XMD:SHA-512_SSWU_RO_', hash: 'sha512', k: 256, L: 98, Z: -4n },
};

export const definition = weierstrassGroup(parameters, { name: 'secp521r1', slowGenerator: true });
