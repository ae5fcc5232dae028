// Writes edge-cases.json in test-vectors/ for oprf, kpop, pythia, blind-rsa and privacy-pass: the
// recorded cases, changed so that they must be refused. It uses noble and node:crypto and nothing
// of ptk, and is deterministic.
import { createPrivateKey, createPublicKey } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { bls12_381 } from '@noble/curves/bls12-381.js';
import { ed448 } from '@noble/curves/ed448.js';
import { ed25519 } from '@noble/curves/ed25519.js';
import { p256, p384, p521 } from '@noble/curves/nist.js';
import { writeEdgeCases } from './vector-file.js';

const recorded = (...paths) =>
  paths.flatMap(
    (path) => JSON.parse(readFileSync(new URL(`../test-vectors/${path}`, import.meta.url))).groups,
  );

/** `casesOf` gives `[what is wrong, the inputs]`, or nothing, for each. */
function write(kind, paths, casesOf) {
  const groups = recorded(...paths).map(({ suite, cases }) => ({
    suite,
    cases: casesOf(cases, suite)
      .filter(Boolean)
      .map(([reject, inputs]) => ({ ...inputs, reject })),
  }));
  writeEdgeCases(kind, 'scripts/oprf-edge-cases.js', groups);
}

/** A function that gives these members of a case, with changes. */
const from = (c, names) => (changes) => ({
  ...Object.fromEntries(names.split(' ').map((name) => [name, c[name]])),
  ...changes,
});

const toHex = (n, like) => n.toString(16).padStart(like.length, '0');
const toInteger = (hex) => BigInt(`0x${hex}`);
const reversed = (hex) => Buffer.from(hex, 'hex').reverse().toString('hex');
const filled = (like, digit) => digit.repeat(like.length);

/** With the lowest bit of one byte flipped. */
function flipped(hex, i) {
  const bytes = Buffer.from(hex, 'hex');
  return Buffer.from(bytes.with(i, bytes.at(i) ^ 1)).toString('hex');
}

/** The scalar plus the group's order, which is the same number to a reader that reduces. */
function unreduced(scalar, suite) {
  const curves = { ristretto255: ed25519, decaf448: ed448, p256, p384, p521 };
  const name = suite.split('-')[1];
  const order = name.startsWith('p') ? (hex) => hex : reversed;
  const sum = toHex(toInteger(order(scalar)) + curves[name].Point.Fn.ORDER, scalar);
  return sum.length === scalar.length ? order(sum) : filled(scalar, 'f');
}

write('oprf', ['oprf/circl.json', 'oprf/noble-curves.json'], ([one, batch], suite) => {
  const server = from(one, 'secretKey blinded info');
  const [client, clientOfBatch] = [one, batch].map((c) =>
    from(c, 'publicKey inputs info blinds evaluated proof'),
  );
  const [element] = one.blinded;
  const identity = filled(element, '0');
  const [c, s] = one.proof?.match(new RegExp(`.{${one.secretKey.length}}`, 'g')) ?? [];
  return [
    ['a short seed', { seed: '07'.repeat(31), keyInfo: '' }],
    ['a secret key of 0', { secretKey: filled(one.secretKey, '0') }],
    ['a secret key that is not reduced', { secretKey: unreduced(one.secretKey, suite) }],
    ['the identity, blinded', server({ blinded: [identity] })],
    ['no element', server({ blinded: [element, filled(element, 'f')] })],
    ['a long element', server({ blinded: [`${element}00`] })],
    ['an empty batch', server({ blinded: [] })],
    ['the identity, evaluated', client({ evaluated: [identity] })],
    ['too few elements', clientOfBatch({ evaluated: batch.evaluated.slice(1) })],
    ['too many elements', client({ evaluated: [...one.evaluated, element] })],
    c && ['another element', client({ evaluated: [element] })],
    c && ['another order', clientOfBatch({ evaluated: batch.evaluated.toReversed() })],
    c && ['another public key', client({ publicKey: element })],
    c && ['the identity as the public key', client({ publicKey: identity })],
    c && ['a changed c', client({ proof: flipped(c, 9) + s })],
    c && ['an s that is not reduced', client({ proof: c + unreduced(s, suite) })],
    c && ['a proof of zeros', client({ proof: filled(one.proof, '0') })],
    c && ['no proof', client({ proof: undefined })],
    'info' in one && ['another info', client({ info: `${one.info}00` })],
  ];
});

write('kpop', ['kpop/kpop-oprf.json'], (cases, suite) => {
  const [open, hidden] = [cases[0], cases.at(-1)];
  const size = open.blinded[0].length;
  const identity = '0'.repeat(size);
  const [element, ciphertext] = [hidden.messages[0].slice(0, size), hidden.messages[0].slice(size)];
  const server = from(hidden, 'secretKey p q');
  const client = from(open, 'inputs info blinds');
  const withCiphertext = (n) => server({ messages: [element + toHex(n, ciphertext)] });
  const isFirst = suite.includes('ristretto255');
  return [
    ['the identity, blinded', from(open, 'secretKey info')({ blinded: [identity] })],
    ['the identity, evaluated', client({ evaluated: [identity] })],
    ['too many elements', client({ evaluated: [element, element] })],
    isFirst && ['the identity, in private', server({ messages: [identity + ciphertext] })],
    isFirst && ['an encryption of 0', withCiphertext(1n)],
    isFirst && [
      'a ciphertext that shares a prime with the modulus',
      withCiphertext(toInteger(hidden.p)),
    ],
    isFirst && [
      'a ciphertext over the square of the modulus',
      withCiphertext(toInteger(filled(ciphertext, 'f'))),
    ],
  ];
});

write('pythia', ['pythia/circl.json', 'pythia/virgil.json'], ([c, other], suite) => {
  const { Fp } = bls12_381.fields;
  const isVirgil = suite.endsWith('virgil');
  // x = 4 is on the curve, and not in G1.
  if (bls12_381.G1.Point.fromAffine({ x: 4n, y: Fp.sqrt(68n) }).isTorsionFree())
    throw new Error('in G1');
  const outside = `${isVirgil ? '0200' : '80'}${'00'.repeat(46)}04`;
  const identity = isVirgil ? '00' : `c0${'00'.repeat(47)}`;
  const one = isVirgil ? filled(c.transformed, '0') : `${'00'.repeat(47)}01${'00'.repeat(528)}`;
  const server = from(c, 'secretKey blinded tweak');
  const verifier = from(c, 'publicKey blinded tweak transformed proofC proofU');
  const client = from(c, 'blindingSecret transformed');
  const updater = from(c, 'updateToken deblinded');
  const zero = isVirgil ? '0000' : filled(c.secretKey, '0');
  return [
    ['the identity, blinded', server({ blinded: identity })],
    ['a point outside G1', server({ blinded: outside })],
    ['a secret key of 0', server({ secretKey: zero })],
    isVirgil && ['a tweak over 128 bytes', server({ tweak: '61'.repeat(129) })],
    ['another tweak', verifier({ tweak: other.tweak })],
    ['another public key', verifier({ publicKey: other.publicKey })],
    ['a public key outside G1', verifier({ publicKey: outside })],
    ['the answer to another query', verifier({ transformed: other.transformed })],
    ['a changed c', verifier({ proofC: flipped(c.proofC, -1) })],
    ['a changed u', verifier({ proofU: flipped(c.proofU, -1) })],
    ['the identity of GT', client({ transformed: one })],
    ['a value outside GT', client({ transformed: flipped(c.transformed, -1) })],
    ['a stored value outside GT', updater({ deblinded: flipped(c.deblinded, -1) })],
    ['an update token of 0', updater({ updateToken: zero })],
  ];
});

write('blind-rsa', ['blind-rsa/circl.json'], ([c, other]) => {
  const key = createPrivateKey({
    key: Buffer.from(c.secretKey, 'hex'),
    format: 'der',
    type: 'pkcs8',
  });
  const n = toInteger(Buffer.from(key.export({ format: 'jwk' }).n, 'base64url').toString('hex'));
  const plain = createPublicKey(key).export({ format: 'der', type: 'spki' }).toString('hex');
  const client = from(c, 'publicKey prepared salt blind blindSignature');
  const verifier = from(c, 'publicKey prepared signature');
  return [
    ['the modulus, blinded', { secretKey: c.secretKey, blinded: toHex(n, c.blinded) }],
    ['a changed blind signature', client({ blindSignature: flipped(c.blindSignature, -1) })],
    ['another message', verifier({ prepared: `${c.prepared}00` })],
    ['another public key', verifier({ publicKey: other.publicKey })],
    ['a public key for rsaEncryption', verifier({ publicKey: plain })],
    [
      'a signature plus the modulus',
      verifier({
        signature: toHex(toInteger(c.signature) + n, c.signature).replace(/^.(..)*$/, '0$&'),
      }),
    ],
  ];
});

write('privacy-pass', ['privacy-pass/pat-go.json'], (cases, suite) => {
  const [c, other] = cases.filter(({ format }) => format === 'single');
  const batch = cases.findLast(({ format, tokens }) => format !== 'single' && tokens.length > 1);
  const isRsa = suite.startsWith('blind-rsa');
  const issuer = from(c, 'secretKey format request');
  const batchIssuer = from(batch, 'secretKey format');
  const client = (of) => from(of, 'publicKey challenge format nonces blinds salts response');
  const origin = from(c, `publicKey challenge tokens${isRsa ? '' : ' secretKey'}`);
  const blinded = c.request.slice(6);
  const [token] = c.tokens;
  return [
    ['an unknown token type', issuer({ request: `0077${c.request.slice(4)}` })],
    ['another key id', issuer({ request: flipped(c.request, 2) })],
    ['a byte after the request', issuer({ request: `${c.request}00` })],
    ['a short request', issuer({ request: c.request.slice(0, -2) })],
    ['no blinded message', issuer({ request: c.request.slice(0, 6) + filled(blinded, 'f') })],
    !isRsa && [
      'an empty batch',
      issuer({ format: 'amortized', request: `${c.request.slice(0, 6)}00` }),
    ],
    !isRsa && [
      'a length with leading zeros',
      issuer({
        format: 'amortized',
        request: `${c.request.slice(0, 6)}40${(blinded.length / 2).toString(16)}${blinded}`,
      }),
    ],
    isRsa && [
      'an amortized batch of type 2',
      issuer({ format: 'amortized', request: `${c.request.slice(0, 6)}4100${blinded}` }),
    ],
    ['a batch that is cut short', batchIssuer({ request: batch.request.slice(0, -2) })],
    ['a changed response', client(c)({ response: flipped(c.response, -9) })],
    ['a changed response to a batch', client(batch)({ response: flipped(batch.response, -9) })],
    ['a byte after the response', client(c)({ response: `${c.response}00` })],
    ['a token for another challenge', origin({ challenge: other.challenge })],
    ['a changed nonce', origin({ tokens: [flipped(token, 2)] })],
    ['a changed key id', origin({ tokens: [flipped(token, 66)] })],
    ['a changed authenticator', origin({ tokens: [flipped(token, -1)] })],
    ['a byte after the token', origin({ tokens: [`${token}00`] })],
  ];
});
