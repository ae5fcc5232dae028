// Writes test-vectors/ecvrf/edge-cases.json: what a dishonest prover can make, with the verdict
// that RFC 9381 gives it. It uses @noble/curves and nothing of ptk, and is deterministic.
import { readdirSync, readFileSync } from 'node:fs';
import { ED25519_TORSION_SUBGROUP, ed25519, ed25519_hasher } from '@noble/curves/ed25519.js';
import { p256, p256_hasher } from '@noble/curves/nist.js';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import * as utils from '@noble/curves/utils.js';
import { sha256, sha512 } from '@noble/hashes/sha2.js';
import { writeEdgeCases } from './vector-file.js';

const { bytesToHex: hex, hexToBytes: bytes } = utils;
const folder = new URL('../test-vectors/ecvrf/', import.meta.url);
const TORSION = ED25519_TORSION_SUBGROUP.map((point) => ed25519.Point.fromHex(point));
const SUITE_BYTES = {
  'ed25519-ell2': '04',
  'ed25519-tai': '03',
  'p256-sswu': '02',
  'p256-tai': '01',
  'p256-tai-draft06': '01',
  'p256-swu-draft06': '02',
  'ed25519-draft03': '04',
  'secp256k1-tai': 'fe',
};

function toolsFor(suite) {
  const edwards = suite.startsWith('ed25519');
  const { Point } = edwards ? ed25519 : suite.startsWith('p256') ? p256 : secp256k1;
  const rfc = !/draft|secp/.test(suite);
  const toInt = (text) => (edwards ? utils.bytesToNumberLE : utils.bytesToNumberBE)(bytes(text));
  const toHex = (n) => hex((edwards ? utils.numberToBytesLE : utils.numberToBytesBE)(n, 32));
  const encode = (P) => (!edwards && P.is0() ? '00' : P.toHex());
  const hash = (text) =>
    hex((edwards ? sha512 : sha256)(bytes(`${SUITE_BYTES[suite]}${text}${rfc ? '00' : ''}`)));

  /** A proof of Gamma, with `dU` and `dV` added to the commitments, and a challenge that `fits`. */
  function forge({ x, PK, H, Gamma, dU = Point.ZERO, dV = Point.ZERO, fits, firstNonce = 1n }) {
    for (let k = firstNonce; ; k++) {
      const points = [H, Gamma, Point.BASE.multiplyUnsafe(k).add(dU), H.multiplyUnsafe(k).add(dV)];
      const c = hash(`02${rfc ? PK : ''}${points.map(encode).join('')}`).slice(0, 32);
      if (fits && !fits(toInt(c))) continue;
      return `${Gamma.toHex()}${c}${toHex(Point.Fn.create(k + toInt(c) * x))}`;
    }
  }
  const outputOf = (Gamma) => hash(`03${encode(Gamma.clearCofactor())}`);
  return { Point, edwards, rfc, toInt, toHex, forge, outputOf };
}

function casesFor(suite, recorded) {
  const { Point, edwards, rfc, toInt, toHex, forge, outputOf } = toolsFor(suite);
  const { secretKey, publicKey, input, proof, output } = recorded[4];
  const [p, q] = [Point.Fp.ORDER, Point.Fn.ORDER];
  const x = edwards
    ? ed25519.utils.getExtendedPublicKey(bytes(secretKey)).scalar
    : toInt(secretKey);
  const rest = proof.slice(publicKey.length);
  const Gamma = Point.fromHex(proof.slice(0, publicKey.length));
  const honest = { x, PK: publicKey, H: Gamma.multiply(Point.Fn.inv(x)), Gamma };

  const addOrder = (pi) => `${pi.slice(0, -64)}${toHex(toInt(pi.slice(-64)) + q)}`;

  const cases = [];
  const add = (comment, changes) => cases.push({ comment, publicKey, input, proof, ...changes });
  const valid = (comment, changes) => add(comment, { output, ...changes });
  const badProof = (comment, proof, changes) =>
    add(comment, { proof, ...changes, reject: 'proof' });
  const badKey = (comment, publicKey, changes) =>
    add(comment, { publicKey, ...changes, reject: 'key' });

  valid('Another nonce gives another proof of the same output', { proof: forge(honest) });
  if (rfc || edwards) {
    valid('A nonce of 0 makes U and V the identity', {
      proof: forge({ ...honest, firstNonce: 0n }),
    });
  }
  badProof('Another input', proof, { input: `${input}00` });
  badProof('Another key', proof, { publicKey: recorded[0].publicKey });
  badProof('No bytes', '');
  badProof('A byte short', proof.slice(0, -2));
  badProof('A byte long', `${proof}00`);
  badProof('All zero', '00'.repeat(proof.length / 2));
  badProof('Gamma negated', forge({ ...honest, Gamma: Gamma.negate() }));
  badProof('s is the group order', `${proof.slice(0, -64)}${toHex(q)}`);
  badKey('A byte short', publicKey.slice(0, -2));
  badKey('A byte long', `${publicKey}00`);

  const prefix = edwards ? '' : '02';
  const onCurve = (n) => {
    try {
      return Boolean(Point.fromHex(prefix + toHex(n)));
    } catch {
      return false;
    }
  };
  const small = Array.from({ length: 17 }, (_, i) => BigInt(i + 2));
  const notPoints = {
    'is not on the curve': prefix + toHex(small.find((n) => !onCurve(n))),
    'has p added to its coordinate': prefix + toHex(small.find(onCurve) + p),
    ...(edwards
      ? {
          'is the identity with y = p + 1': toHex(p + 1n),
          'is the identity with x = -0': toHex(1n + 2n ** 255n),
          'has order 2 and x = -0': toHex(p - 1n + 2n ** 255n),
          'has order 4 and y = p': toHex(p),
        }
      : {
          'is zero bytes': '00'.repeat(33),
          'has the prefix 04': `04${publicKey.slice(2)}`,
          'has the prefix 06': `06${publicKey.slice(2)}`,
        }),
  };
  for (const [defect, encoding] of Object.entries(notPoints)) {
    badProof(`Gamma ${defect}`, `${encoding}${rest}`);
    badKey(`The key ${defect}`, encoding);
  }
  if (!edwards) {
    badKey('The key is the point at infinity', '00');
    if (suite !== 'p256-sswu') return cases;
    // On this curve s + q fits in the proof only if s is small, as it is for x = k = 1.
    const PK = Point.BASE.toHex();
    const DST = 'ECVRF_P256_XMD:SHA-256_SSWU_NU_\x02';
    const H = p256_hasher.encodeToCurve(bytes(PK + input), { DST });
    const short = forge({ x: 1n, PK, H, Gamma: H });
    valid('s is small', { publicKey: PK, proof: short, output: outputOf(H) });
    badProof('s has the group order added', addOrder(short), { publicKey: PK });
    return cases;
  }

  badProof('s has the group order added', addOrder(proof));
  const is = (remainder) => (c) => c % 8n === remainder;
  for (const T of TORSION.filter((point) => !point.is0())) {
    const name = `Gamma plus the small-order point ${T.toHex()}`;
    const mixed = { ...honest, Gamma: Gamma.add(T) };
    // V = sH - c(Gamma + T) = kH - cT, so the prover guesses c modulo 8 and tries nonces.
    valid(`${name}, c = 0 mod 8`, { proof: forge({ ...mixed, fits: is(0n) }) });
    valid(`${name}, c = 1 mod 8`, { proof: forge({ ...mixed, dV: T.negate(), fits: is(1n) }) });
    badProof(`${name}, valid only if that point is dropped`, forge({ ...mixed, fits: is(1n) }));
    const dV = T.multiplyUnsafe(q % 8n);
    badProof(`${name}, valid only if -c is taken modulo q`, forge({ ...mixed, dV, fits: is(0n) }));
  }
  if (suite !== 'ed25519-ell2') return cases;

  // A new key needs its own H.
  const DST = 'ECVRF_edwards25519_XMD:SHA-512_ELL2_NU_\x04';
  const under = (Y, x) => {
    const H = ed25519_hasher.encodeToCurve(bytes(Y.toHex() + input), { DST });
    return { x, PK: Y.toHex(), H, Gamma: H.multiplyUnsafe(x) };
  };
  for (const T of TORSION) {
    const weak = under(T, 0n);
    badKey('The key has small order, and the equations hold', weak.PK, {
      proof: forge({ ...weak, fits: is(0n) }),
    });
    if (T.is0()) continue;
    const name = `The key plus the small-order point ${T.toHex()}`;
    const mixed = under(Point.fromHex(publicKey).add(T), x);
    valid(name, {
      publicKey: mixed.PK,
      proof: forge({ ...mixed, dU: T.negate(), fits: is(1n) }),
      output: outputOf(mixed.Gamma),
    });
    badProof(`${name}, valid only if that point is dropped`, forge({ ...mixed, fits: is(1n) }), {
      publicKey: mixed.PK,
    });
  }
  return cases;
}

const recorded = readdirSync(folder)
  .filter((name) => name !== 'edge-cases.json')
  .flatMap((name) => JSON.parse(readFileSync(new URL(name, folder), 'utf8')).groups);
const groups = Object.keys(SUITE_BYTES).map((suite) => ({
  suite,
  cases: casesFor(suite, recorded.find((group) => group.suite === suite).cases),
}));
writeEdgeCases('ecvrf', 'scripts/ecvrf-edge-cases.js', groups);
