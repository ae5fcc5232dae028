// Writes edge-cases.json for hashes, XOFs, groups and the pairing: the inputs that a strict
// implementation refuses, and valid ones beside them. It runs on @noble/curves, and not on ptk.
import { weierstrass } from '@noble/curves/abstract/weierstrass.js';
import { bls12_381 } from '@noble/curves/bls12-381.js';
import { decaf448 } from '@noble/curves/ed448.js';
import { ED25519_TORSION_SUBGROUP, ed25519, ristretto255 } from '@noble/curves/ed25519.js';
import { p256, p384, p521 } from '@noble/curves/nist.js';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { writeEdgeCases } from './vector-file.js';

const PRODUCER = 'scripts/primitive-edge-cases.js';

const big = (n, size) => n.toString(16).padStart(2 * size, '0');
const little = (n, size) => big(n, size).match(/../g).reverse().join('');
const hex = (bytes) => Buffer.from(bytes).toString('hex');
const withFirst = (digits, change) =>
  big(change(Number.parseInt(digits.slice(0, 2), 16)), 1) + digits.slice(2);

function succeeds(call) {
  try {
    call();
    return true;
  } catch {
    return false;
  }
}

function firstFrom(start, test) {
  let n = start;
  while (!test(n)) n++;
  return n;
}

/** The first multiple of the generator that passes `test`. */
const multipleWith = (Point, test) =>
  Point.BASE.multiply(firstFrom(2n, (k) => test(Point.BASE.multiply(k))));

const isOnCurve = (Point, x) => {
  const { Fp } = Point;
  const { a, b } = Point.CURVE();
  return succeeds(() => Fp.sqrt(Fp.add(Fp.mul(Fp.add(Fp.sqr(x), a), x), b)));
};

function sec1({ Point }) {
  const { p } = Point.CURVE();
  const size = Point.Fp.BYTES;
  const x = firstFrom(1n, (x) => isOnCurve(Point, x));
  const long = Point.BASE.toHex(false);
  const { x: Gx, y: Gy } = Point.BASE;
  return {
    Point,
    encode: (P) => (P.is0() ? '00'.repeat(size + 1) : P.toHex()),
    scalar: (k) => big(k, Point.Fn.BYTES),
    elements: {
      'x is not on the curve': `02${big(
        firstFrom(1n, (x) => !isOnCurve(Point, x)),
        size,
      )}`,
      'x is a valid one plus p': `02${big(x + p, size)}`,
      'The first byte is 0': `00${big(Gx, size)}`,
      'The first byte is 4': `04${big(Gx, size)}`,
      'The first byte is 6': `06${big(Gx, size)}`,
      'The uncompressed form': long,
      "SEC 1's one byte for the identity": '00',
    },
    uncompressed: {
      'y is wrong, with the right parity': `04${big(Gx, size)}${big(Gy ^ 2n, size)}`,
      'The hybrid form': withFirst(long, () => 6 + Number(Gy & 1n)),
      'The point (0, 0)': `04${'00'.repeat(2 * size)}`,
    },
  };
}

function pasta(p, n) {
  const Point = weierstrass({ p, n, h: 1n, a: 0n, b: 5n, Gx: p - 1n, Gy: 2n });
  return {
    Point,
    encode: (P) => little(P.x + ((P.y & 1n) << 255n), 32),
    scalar: (k) => little(k, 32),
    elements: {
      'x is not on the curve': little(
        firstFrom(1n, (x) => !isOnCurve(Point, x)),
        32,
      ),
      'x is a valid one plus p': little(firstFrom(1n, (x) => isOnCurve(Point, x)) + p, 32),
      'x is p': little(p, 32),
      'The identity with a sign': little(1n << 255n, 32),
    },
  };
}

function edwards25519({ Point }) {
  const p = Point.Fp.ORDER;
  const torsion = ED25519_TORSION_SUBGROUP.map((T) => Point.fromHex(T)).filter((T) => !T.is0());
  const offCurve = firstFrom(2n, (y) => !succeeds(() => Point.fromHex(little(y, 32))));
  return {
    Point,
    scalar: (k) => little(k, 32),
    elements: {
      'y is not on the curve': little(offCurve, 32),
      'The identity, with y plus p': little(p + 1n, 32),
      'The identity with a sign': little(1n + (1n << 255n), 32),
      ...Object.fromEntries(
        torsion.flatMap((T, i) => [
          [`Point ${i + 1} of small order`, T.toHex()],
          [`The generator plus point ${i + 1} of small order`, Point.BASE.add(T).toHex()],
        ]),
      ),
    },
  };
}

/** RFC 9496, whose encodings are a non-negative field element s. */
function decaf({ Point }) {
  const { ORDER: p, BYTES: size } = Point.Fp;
  const decodes = (s) => succeeds(() => Point.fromHex(little(s, size)));
  const s = 2n * firstFrom(1n, (half) => decodes(2n * half));
  return {
    Point,
    scalar: (k) => little(k, size),
    elements: {
      's is negative': little(p - s, size),
      's is a valid one plus p': little(p + s, size),
      's is p': little(p, size),
      's is of no point': little(2n * firstFrom(1n, (half) => !decodes(2n * half)), size),
      ...(size === 32 && { 'The top bit is set': little(s + (1n << 255n), size) }),
    },
  };
}

function bls({ Point }) {
  const { Fp } = Point;
  const p = bls12_381.fields.Fp.ORDER;
  const embed = (n) => (Fp.BYTES === 48 ? n : { c0: n, c1: 0n });
  const compressed = (n) => withFirst(big(n, Fp.BYTES), (byte) => byte | 0x80);
  const x = firstFrom(1n, (n) => isOnCurve(Point, embed(n)));
  // The first integer of an encoding has room for p only if it is small.
  const small = multipleWith(
    Point,
    (P) => BigInt(`0x${P.toHex().slice(0, 96)}`) % 2n ** 381n < 2n ** 381n - p,
  ).toHex();
  const plusP = (digits) => big(BigInt(`0x${digits}`) + p, 48);
  const [G, O, long] = [Point.BASE.toHex(), Point.ZERO.toHex(), Point.BASE.toHex(false)];
  return {
    Point,
    scalar: (k) => big(k, 32),
    outside: compressed(x),
    elements: {
      'On the curve, and outside the group': compressed(x),
      'x is 0': compressed(0n),
      'x is not on the curve': compressed(firstFrom(1n, (n) => !isOnCurve(Point, embed(n)))),
      'The first integer is a valid one plus p': plusP(small.slice(0, 96)) + small.slice(96),
      ...(G.length > 96 && { 'c0 is a valid one plus p': G.slice(0, 96) + plusP(G.slice(96)) }),
      'No flag of compression': withFirst(G, (byte) => byte & 0x7f),
      'The flag of the identity on the generator': withFirst(G, (byte) => byte | 0x40),
      'The identity with a sign': withFirst(O, (byte) => byte | 0x20),
      'The identity with a last byte of 1': `${O.slice(0, -2)}01`,
      'All zeros': '00'.repeat(Fp.BYTES),
      'The uncompressed form': long,
    },
    uncompressed: {
      'The flag of compression': withFirst(long, (byte) => byte | 0x80),
      'A sign': withFirst(long, (byte) => byte | 0x20),
      'y is a valid one plus p': long.slice(0, -96) + plusP(long.slice(-96)),
      'All zeros': '00'.repeat(2 * Fp.BYTES),
    },
  };
}

const PALLAS_P = 0x40000000000000000000000000000000224698fc094cf91b992d30ed00000001n;
const VESTA_P = 0x40000000000000000000000000000000224698fc0994a8dd8c46eb2100000001n;
const GROUPS = {
  ristretto255: decaf(ristretto255),
  decaf448: decaf(decaf448),
  p256: sec1(p256),
  p384: sec1(p384),
  p521: sec1(p521),
  edwards25519: edwards25519(ed25519),
  secp256k1: sec1(secp256k1),
  pallas: pasta(PALLAS_P, VESTA_P),
  vesta: pasta(VESTA_P, PALLAS_P),
  'bls12-381-g1': bls(bls12_381.G1),
  'bls12-381-g2': bls(bls12_381.G2),
};

function groupCases({ Point, encode = (P) => P.toHex(), scalar, elements, uncompressed = {} }) {
  const n = Point.Fn.ORDER;
  const [G, O, P] = [Point.BASE, Point.ZERO, Point.BASE.multiply(7n)];
  const product = (comment, A, k) => ({
    comment,
    element: encode(A),
    scalar: scalar(k),
    product: encode(A.multiplyUnsafe(k)),
    // It ties the element down where the product does not.
    addend: encode(P),
    sum: encode(A.add(P)),
  });
  // The identity is allowed, so that no case is refused merely for being a form of it.
  const refused = (reject, values, more) =>
    Object.entries(values).map(([comment, value]) => ({
      comment,
      [reject]: value,
      ...more,
      reject,
    }));
  const lengths = (digits) => ({
    'A byte short': digits.slice(2),
    'A byte too many': `${digits}00`,
    'No bytes': '',
  });
  return [
    product('Times 0', P, 0n),
    product('The generator times the order minus 1', G, n - 1n),
    product('Times the order minus 2', P, n - 2n),
    {
      comment: 'The identity, on request',
      element: encode(O),
      allowIdentity: true,
      addend: encode(P),
      sum: encode(P),
    },
    {
      comment: 'Terms that cancel',
      elements: [P, G].map(encode),
      scalars: [3n, n - 21n].map(scalar),
      sumOfProducts: encode(O),
    },
    ...refused('element', { 'The identity, unasked': encode(O) }),
    ...refused('element', { ...elements, ...lengths(encode(P)) }, { allowIdentity: true }),
    ...refused('uncompressed', uncompressed, { allowIdentity: true }),
    ...refused('scalar', {
      'The order': scalar(n),
      'The order plus 1': scalar(n + 1n),
      ...lengths(scalar(1n)),
    }),
    { comment: 'An empty tag', message: '61', dst: '', reject: 'dst' },
  ];
}

function pairingCases() {
  const { Fp, Fp12 } = bls12_381.fields;
  const [P, Q] = [bls12_381.G1.Point.BASE, bls12_381.G2.Point.BASE];
  const e = bls12_381.pairing(P, Q);
  const gt = (value) => hex(Fp12.toBytes(value));
  const f = Fp12.add(e, Fp12.mul(Fp12.ONE, 2n));
  const unitary = Fp12.div(Fp12.conjugate(f), f);
  const notInGt = {
    Zero: gt(Fp12.ZERO),
    'Of order 2': gt(Fp12.neg(Fp12.ONE)),
    'Of norm 1, and outside GT': gt(unitary),
    'In the cyclotomic subgroup, and outside GT': gt(
      Fp12.mul(Fp12.frobeniusMap(unitary, 2), unitary),
    ),
    'The identity, with 1 plus p': big(Fp.ORDER + 1n, 48) + '00'.repeat(528),
    'A byte short': gt(e).slice(2),
  };
  const [g1, g2] = [[P.toHex()], [Q.toHex()]];
  return [
    {
      comment: 'The order minus 1',
      gt: gt(e),
      scalar: big(bls12_381.fields.Fr.ORDER - 1n, 32),
      power: gt(Fp12.inv(e)),
    },
    { comment: 'Outside G1', g1: [GROUPS['bls12-381-g1'].outside], g2, reject: 'g1' },
    { comment: 'Outside G2', g1, g2: [GROUPS['bls12-381-g2'].outside], reject: 'g2' },
    ...Object.entries(notInGt).map(([comment, value]) => ({ comment, gt: value, reject: 'gt' })),
  ];
}

const expanding = (most, more) => [
  { comment: 'An empty tag', message: '61', dst: '', length: 32, ...more, reject: 'dst' },
  {
    comment: 'A byte too long',
    message: '61',
    dst: '61',
    length: most + 1,
    ...more,
    reject: 'length',
  },
];

function hashCases(size) {
  const tooLong = {
    comment: 'HKDF, a byte too long',
    info: '',
    length: 255 * size + 1,
    reject: 'length',
  };
  return [
    { secret: '61', salt: '', ...tooLong },
    { prk: '61'.repeat(size), ...tooLong },
    {
      comment: 'A short pseudorandom key',
      prk: '61'.repeat(size - 1),
      info: '',
      length: 1,
      reject: 'prk',
    },
    ...expanding(255 * size),
  ];
}

const longKey = (size) => ({
  comment: 'A key that is too long',
  message: '',
  length: 1,
  key: '61'.repeat(size + 1),
  reject: 'key',
});
const XOFS = {
  shake128: expanding(65535, { k: 128 }),
  shake256: expanding(65535, { k: 256 }),
  blake2xb: [longKey(64)],
  blake2xs: [
    longKey(32),
    { comment: 'The length that means unknown', message: '', length: 65535, reject: 'length' },
  ],
};
const SIZES = {
  sha256: 32,
  sha384: 48,
  sha512: 64,
  'sha3-256': 32,
  'sha3-384': 48,
  'sha3-512': 64,
  blake2b: 64,
  blake2s: 32,
};

const write = (kind, suites, casesOf) =>
  writeEdgeCases(
    kind,
    PRODUCER,
    Object.entries(suites).map(([suite, value]) => ({ suite, cases: casesOf(value) })),
  );
write('hash', SIZES, hashCases);
write('xof', XOFS, (cases) => cases);
write('group', GROUPS, groupCases);
write('pairing', { 'bls12-381': null }, pairingCases);
