// What edwards25519 and ristretto255 share: RFC 7748, section 4.1.
export const p = 2n ** 255n - 19n;
export const order = 2n ** 252n + 0x14def9dea2f79cd65812631a5cf5d3edn;
