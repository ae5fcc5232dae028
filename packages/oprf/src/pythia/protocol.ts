// Everspaugh, Chatterjee, Scott, Juels and Ristenpart, "The Pythia PRF Service", USENIX Security
// 2015. The function is e(H1(password), H2(tweak))^k.
//
//   Client(password, tweak)                  Server(k)
//   x = r H1(password)      -- x, tweak -->  b = e(x, H2(tweak))
//   output = y^(1/r)        <-- y, proof --  y = b^k, and a proof that log_G(kG) = log_b(y)

import { equalBytes, type PtkErrorCode } from '@ptk/core';
import { assertOptions, failed, invalid } from '@ptk/core/internal';
import type { GtElement, Pairing } from '@ptk/group';
import { decoded } from '../arguments.js';
import { createKey, importKey, type KeyFormat, openKey } from '../key.js';
import type { Draw } from '../random.js';
import { hidden, revealed } from '../state.js';
import { join } from '../transcript.js';
import type { OprfKey } from '../types.js';
import type { Definition, Fr, G1 } from './definition.js';
import type { Pythia, PythiaSuiteId, Query, Secret } from './types.js';

type Bytes = Uint8Array;

export function createPythia(
  suite: PythiaSuiteId,
  pairing: Pairing,
  def: Definition,
  draw: Draw,
): Pythia {
  const { g1: G } = pairing;
  const randomScalar = () => draw(G) as Fr;
  const format: KeyFormat = {
    ...{ suite, mode: 'pythia', G, scalarSize: undefined },
    ...{ decodeScalar: def.scalar.decode, encodeScalar: def.scalar.encode },
    encodeElement: def.g1.encode,
  };
  const open = (key: OprfKey | Bytes) => openKey(format, key) as { skS: Fr; pkS: G1 };

  const read = <T>(
    decode: (bytes: Bytes) => T,
    bytes: Bytes,
    what: string,
    code?: PtkErrorCode,
  ): T => decoded(() => decode(bytes), `${what} in the encoding of the suite ${suite}`, code);
  const readG1 = (bytes: Bytes, name: string, code?: PtkErrorCode): G1 =>
    read(def.g1.decode, bytes, `${name} is the identity, or no element of G1`, code);
  const readGt = (bytes: Bytes, name: string): GtElement =>
    read(def.gt.decode, bytes, `${name} is the identity, or no element of GT`);
  const readPublicKey = (bytes: Bytes): G1 =>
    readG1(bytes, 'the public key', 'ERR_PTK_INVALID_KEY');

  const secretOf = <Kind extends Secret['kind']>(kind: Kind, scalar: Fr): Secret<Kind> =>
    Object.freeze({ kind, ...hidden(def.scalar.encode(scalar)) });

  function readSecret(
    decode: (bytes: Bytes) => Fr,
    secret: Secret | Bytes,
    kind: Secret['kind'],
  ): Fr {
    const name = `the ${kind}`;
    // A key exports a scalar too, and as a token it would spoil every stored value.
    if (!ArrayBuffer.isView(secret) && secret?.kind !== kind) {
      throw invalid(
        `this is not ${name}; pass the object that ptk gave, or the bytes that it exports`,
      );
    }
    const scalar = read(decode, revealed(secret, name), `${name} is not a scalar`);
    if (scalar.isZero()) throw invalid(`${name} is 0`);
    return scalar;
  }
  const readToken = (token: Secret | Bytes) => readSecret(def.scalar.decode, token, 'update token');

  /** The base b of a query, and the hash of its tweak. */
  function baseOf(query: Query) {
    assertOptions(query, ['blinded', 'tweak']);
    def.assertInput(query.tweak, 'the tweak');
    const x = readG1(query.blinded, 'blinded');
    const T = def.H2(query.tweak);
    return { T, b: pairing.pair(x, T) };
  }

  function transform(k: Fr, query: Query) {
    const { T, b } = baseOf(query);
    const y = b.pow(k);
    return { b, y, answer: { transformed: def.gt.encode(y), transformedTweak: def.encodeG2(T) } };
  }

  function challenge(publicKey: G1, b: GtElement, y: GtElement, t1: G1, t2: GtElement): Bytes {
    const [g1, gt] = [def.g1.encode, def.gt.encode];
    return def.challenge(join([g1(G.generator), g1(publicKey), gt(b), gt(y), g1(t1), gt(t2)]));
  }

  return Object.freeze<Pythia>({
    suite,
    backend: pairing.backend,
    generateKey: () => createKey(format, randomScalar()),
    importKey: (secretKey) => importKey(format, secretKey),
    validateKey: (publicKey) => def.g1.encode(readPublicKey(publicKey)),

    deriveKey(secrets) {
      const names = ['pythiaSecret', 'scopeSecret', 'keyId'] as const;
      assertOptions(secrets, names);
      for (const name of names) def.assertInput(secrets[name], name);
      const { pythiaSecret, scopeSecret, keyId } = secrets;
      return createKey(format, def.deriveScalar(pythiaSecret, scopeSecret, keyId));
    },

    blind(password) {
      def.assertInput(password, 'the password');
      const r = randomScalar();
      const blinded = def.g1.encode(def.blindedHash(password, r));
      return { state: secretOf('state', r.invert()), blinded };
    },

    transform: (key, query) => transform(open(key).skS, query).answer,

    prove(key, query) {
      const { skS: k, pkS } = open(key);
      const { b, y, answer } = transform(k, query);
      const v = randomScalar();
      const c = challenge(pkS, b, y, G.generator.multiply(v), b.pow(v));
      const u = v.subtract(def.decodeChallenge(c).multiply(k));
      return { ...answer, proof: { c, u: def.scalar.encode(u) } };
    },

    verify(publicKey, query, answer) {
      const pkS = readPublicKey(publicKey);
      if (!answer?.proof) throw invalid('the answer must be what prove returned; it has no proof');
      const { transformed, proof } = answer;
      const c = read(def.decodeChallenge, proof.c, "the proof's c is not a challenge");
      const u = read(def.scalar.decode, proof.u, "the proof's u is not a scalar");
      const y = readGt(transformed, 'transformed');
      const { b } = baseOf(query);
      const t1 = G.sumOfProductsVartime([
        [G.generator, u],
        [pkS, c],
      ]);
      const t2 = b.pow(u).multiply(y.pow(c));
      if (equalBytes(challenge(pkS, b, y, t1, t2), proof.c)) return new Uint8Array(transformed);
      throw failed(
        "the server's proof does not hold: it used another key or tweak, or answered another request",
      );
    },

    deblind(state, transformed) {
      const inverse = readSecret(def.decodeBlindingSecret, state, 'state');
      return def.gt.encode(readGt(transformed, 'transformed').pow(inverse));
    },

    evaluate(key, password, tweak) {
      const { skS: k } = open(key);
      def.assertInput(password, 'the password');
      def.assertInput(tweak, 'the tweak');
      // The pairing takes variable time, so it gets the password's hash only blinded.
      const r = G.randomScalar();
      const b = pairing.pair(def.blindedHash(password, r), def.H2(tweak));
      return def.gt.encode(b.pow(k.multiply(r.invert())));
    },

    updateToken: (oldKey, newKey) =>
      secretOf('update token', open(newKey).skS.multiply(open(oldKey).skS.invert())),

    update(token, deblinded) {
      const delta = readToken(token);
      return def.gt.encode(readGt(deblinded, 'the stored value').pow(delta));
    },

    updatePublicKey: (token, publicKey) =>
      def.g1.encode(readPublicKey(publicKey).multiply(readToken(token))),
  });
}
