// Writes test-vectors/bbs/edge-cases.json and blind-bbs/edge-cases.json: forgeries that hold unless
// one check stops them, and values changed on the way. It uses Digital Bazaar's library, @noble and
// the recorded vectors, and nothing of ptk.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { bls12_381 } from '@noble/curves/bls12-381.js';
import { writeEdgeCases } from './vector-file.js';

// Its package exports none of the draft's subroutines.
const peer = (name) =>
  import(new URL(`bbs/${name}.js`, import.meta.resolve('@digitalbazaar/bbs-signatures')));
const modules = await Promise.all(['ciphersuites', 'util', 'proof', 'core', 'keypair'].map(peer));
const draft = Object.assign({}, ...modules);

const { Fp, Fp2, Fr } = bls12_381.fields;
const hex = (bytes) => Buffer.from(bytes).toString('hex');
const bytes = (text) => new Uint8Array(Buffer.from(text, 'hex'));
const digits = (n, size) => n.toString(16).padStart(2 * size, '0');
const scalarOf = (label) =>
  BigInt(`0x${createHash('sha512').update(label).digest('hex')}`) % Fr.ORDER;
const identity = (size) => 'c0'.padEnd(2 * size, '0');
/** Puts `part` at a byte offset of a hex string. */
const put = (text, offset, part) =>
  text.slice(0, 2 * offset) + part + text.slice(2 * offset + part.length);
const cut = (text, offset, size) => text.slice(2 * offset, 2 * (offset + size));

const recorded = (path) =>
  JSON.parse(readFileSync(new URL(`../test-vectors/${path}`, import.meta.url))).groups;

/** noble refuses to encode a point outside the group. */
function compress(point) {
  const { x, y } = point.toAffine();
  const parts = (c) => (typeof c === 'bigint' ? [c] : [c.c1, c.c0]);
  const encoding = bytes(
    parts(x)
      .map((n) => digits(n, 48))
      .join(''),
  );
  encoding[0] |= 2n * parts(y).find((n) => n !== 0n) > Fp.ORDER ? 0xa0 : 0x80;
  return hex(encoding);
}

/** The point plus one whose order divides the cofactor. In G1, a pairing does not see the change. */
function withTorsion(encoding) {
  const isG1 = encoding.length === 96;
  const [{ Point }, F] = isG1 ? [bls12_381.G1, Fp] : [bls12_381.G2, Fp2];
  for (let n = 1n; ; n++) {
    const x = isG1 ? n : Fp2.fromBigTuple([n, 1n]);
    try {
      const any = Point.fromAffine({ x, y: F.sqrt(F.add(F.pow(x, 3n), Point.CURVE().b)) });
      return compress(Point.fromHex(encoding).add(any.multiplyUnsafe(Fr.ORDER - 1n).add(any)));
    } catch {
      // This x is on no point.
    }
  }
}

/** The ways to spoil one member of a valid case, whose points and scalars are at these offsets. */
function spoiled(valid, member, { points, scalars }) {
  const value = valid[member];
  const changes = [
    ['Empty', ''],
    ['One byte short', value.slice(0, -2)],
    ['A trailing byte', `${value}00`],
    ['32 bytes short', value.slice(0, -64)],
    ['A trailing scalar', value + digits(1n, 32)],
    ...points.flatMap((at) => [
      [`The point at ${at} is the identity`, put(value, at, identity(48))],
      [
        `The point at ${at} is outside the subgroup`,
        put(value, at, withTorsion(cut(value, at, 48))),
      ],
      [
        `The point at ${at} lacks its compression flag`,
        put(value, at, digits(bytes(value)[at] & 0x7f, 1)),
      ],
    ]),
    ...scalars.flatMap((at) => [
      [`The scalar at ${at} is 0`, put(value, at, digits(0n, 32))],
      [
        `The scalar at ${at} has the order added`,
        put(value, at, digits(BigInt(`0x${cut(value, at, 32)}`) + Fr.ORDER, 32)),
      ],
    ]),
  ];
  return changes.map(([comment, changed]) => ({
    comment,
    ...valid,
    [member]: changed,
    reject: member,
  }));
}

const badKeys = (valid) =>
  [
    ['The identity', identity(96)],
    ['Outside the subgroup', withTorsion(valid.publicKey)],
    ['A trailing byte', `${valid.publicKey}00`],
  ].map(([comment, publicKey]) => ({ comment, ...valid, publicKey, reject: 'publicKey' }));

const badSecrets = [
  { comment: 'Zero', secretKey: digits(0n, 32), reject: 'secretKey' },
  { comment: 'The order', secretKey: digits(Fr.ORDER, 32), reject: 'secretKey' },
  { comment: '31 bytes', seed: digits(1n, 31), reject: 'seed' },
];

/** Of a proof that reveals two messages or more, and hides one. */
function otherRevealed(valid, count) {
  const { reveal, revealed } = valid;
  const hidden = Array.from({ length: count }, (_, i) => i).find((i) => !reveal.includes(i));
  const changes = [
    ['A message is missing', reveal.slice(1), revealed.slice(1)],
    ['A message that was not revealed', [...reveal, hidden], [...revealed, '00']],
    ['A message after the last', [...reveal, count], [...revealed, '00']],
    ['A repeated index', [...reveal, reveal[0]], [...revealed, revealed[0]]],
    ['An index out of range', reveal.with(-1, count), revealed],
    ['A message under the index of a hidden one', reveal.with(0, hidden), revealed],
    ['Two messages swapped', reveal, revealed.with(0, revealed[1]).with(1, revealed[0])],
  ];
  return [
    {
      comment: 'Indexes in descending order',
      ...valid,
      reveal: reveal.toReversed(),
      revealed: revealed.toReversed(),
      valid: true,
    },
    ...changes.map(([comment, reveal, revealed]) => ({
      comment,
      ...valid,
      reveal,
      revealed,
      reject: 'revealed',
    })),
  ];
}

async function ietfCases(id) {
  const ciphersuite = draft.getCiphersuite(id.toUpperCase());
  const api_id = draft.createApiId(ciphersuite.ciphersuite_id, 'H2G_HM2S_');
  const texts = ['00', '0101', '', '030303'];
  const common = {
    ...{ ciphersuite, api_id, header: bytes('68'), ph: bytes('6e'), disclosed_indexes: [0, 1] },
    generators: draft.create_generators({ count: 5, api_id, ciphersuite }),
    messages: draft.messages_to_scalars({ messages: texts.map(bytes), api_id, ciphersuite }),
    mocked_random_scalars_options: { seed: bytes('01'), dst: bytes('02') },
  };
  const SK = scalarOf(id);
  const PK = draft.SkToPk({ SK, ciphersuite });
  const serialize = (...input_array) => hex(draft.serialize({ input_array, ciphersuite }));
  const prove = async (PK, signature) =>
    hex(await draft.CoreProofGen({ ...common, PK, signature: bytes(signature) }));
  const signed = {
    publicKey: hex(PK),
    header: '68',
    messages: texts,
    signature: hex(draft.CoreSign({ ...common, SK, PK })),
  };
  const shown = {
    publicKey: hex(PK),
    header: '68',
    nonce: '6e',
    reveal: [0, 1],
    revealed: texts.slice(0, 2),
    proof: await prove(PK, signed.signature),
  };

  // With W the identity, A = B / e is a signature, and needs no secret.
  const noKey = bytes(identity(96));
  const keyless = hex(draft.CoreSign({ ...common, SK: 0n, PK: noKey }));

  // With Abar and Bbar the identity, the pairings agree. D = B and r1 = 0 then fit the rest.
  const { B, domain } = draft.calculate_B({ ...common, PK });
  const [eTilde, r1Tilde, r3Tilde, ...mTilde] = [1, 2, 3, 4, 5].map((i) => scalarOf(`${i}`));
  const T2 = mTilde.reduce(
    (sum, m, j) => sum.add(common.generators[3 + j].multiply(m)),
    B.multiply(r3Tilde),
  );
  const O = B.subtract(B);
  const c = draft.ProofChallengeCalculate({
    ...common,
    init_res: [O, O, B, B.multiply(r1Tilde), T2, domain],
    disclosed_messages: common.messages.slice(0, 2),
  });
  const mHat = mTilde.map((m, j) => Fr.add(m, Fr.mul(common.messages[2 + j], c)));
  const unsigned = serialize(O, O, B, eTilde, r1Tilde, Fr.sub(r3Tilde, c), ...mHat, c);

  return [
    { ...signed, valid: true },
    ...badSecrets,
    ...badKeys(signed),
    {
      comment: 'A forgery under the identity',
      ...signed,
      publicKey: hex(noKey),
      signature: keyless,
      reject: 'publicKey',
    },
    ...spoiled(signed, 'signature', { points: [0], scalars: [48] }),
    {
      comment: 'A forgery under the identity',
      ...shown,
      publicKey: hex(noKey),
      proof: await prove(noKey, keyless),
      reject: 'publicKey',
    },
    {
      comment: 'A forgery with Abar and Bbar the identity',
      ...shown,
      proof: unsigned,
      reject: 'proof',
    },
    {
      comment: 'A proof of a signature that does not hold, where only the pairing fails',
      ...shown,
      proof: await prove(PK, keyless),
      reject: 'proof',
    },
    ...spoiled(shown, 'proof', { points: [0, 48, 96], scalars: [144, 240, 304] }),
    ...otherRevealed(shown, 4),
  ];
}

function plusCases() {
  const [{ cases }] = recorded('bbs/mattr.json');
  const without = ({ valid, ...inputs }) => inputs;
  const signed = without(cases.find((c) => c.messages?.length === 7));
  const shown = without(cases.find((c) => c.proof?.startsWith('0007') && c.reveal.length === 4));
  const proof = (comment, offset, part) => ({
    comment,
    ...shown,
    proof: put(shown.proof, offset, part),
    reject: 'proof',
  });
  // n(2), the bitmap(1), three points, length(4); then twice T, count(4) and responses.
  const [P1, P2] = [151, 267];
  const { nonce, ...withoutNonce } = shown;
  return [
    ...badSecrets,
    ...badKeys(signed),
    ...spoiled(signed, 'signature', { points: [0], scalars: [48, 80] }),
    { comment: 'The scheme has none', ...signed, header: '68', reject: 'header' },
    { comment: 'None', ...signed, messages: [], reject: 'messages' },
    ...badKeys(shown),
    ...spoiled(shown, 'proof', { points: [3, 51, 99, P1, P2], scalars: [P1 + 52, P2 + 52] }),
    ...otherRevealed(shown, 7),
    proof('No messages', 0, '0000'),
    proof('65,535 messages', 0, 'ffff'),
    proof('A bit beyond the last message', 2, digits(bytes(shown.proof)[2] | 0x80, 1)),
    proof('A length beyond the end', P1 - 4, 'ffffffff'),
    proof('One response in the first proof', P1 + 48, '00000001'),
    proof('A count beyond the end', P2 + 48, 'ffffffff'),
    { comment: 'The scheme has none', ...shown, header: '68', reject: 'header' },
    { comment: 'None', ...withoutNonce, reject: 'nonce' },
  ];
}

function blindCases({ cases }) {
  const pick = (from, ...names) =>
    Object.fromEntries(names.flatMap((name) => (name in from ? [[name, from[name]]] : [])));
  const issued = cases.find((c) => c.messages?.length === 3 && c.commitment);
  const request = pick(issued, 'secretKey', 'header', 'messages', 'commitment');
  const signed = pick(
    issued,
    'publicKey',
    'header',
    'messages',
    'committedMessages',
    'proverBlind',
    'signature',
  );
  const { valid, ...shown } = cases.find(
    (c) => c.reveal?.length > 0 && c.revealCommitted.length > 0,
  );
  const { issuerCount: L, reveal, revealed, revealCommitted, revealedCommitted } = shown;
  // The same indexes in the signed list, so the core of the proof holds.
  const promoted = {
    ...{ reveal: [...reveal, ...revealCommitted.map((j) => j + L + 1)], revealCommitted: [] },
    ...{ revealed: [...revealed, ...revealedCommitted], revealedCommitted: [] },
  };
  return [
    // To the draft, an empty commitment is none.
    ...spoiled(request, 'commitment', { points: [0], scalars: [48, 80, 144] }).filter(
      (c) => c.commitment,
    ),
    { comment: 'Another blind', ...signed, proverBlind: digits(1n, 32), reject: 'proverBlind' },
    {
      comment: 'One is missing',
      ...signed,
      committedMessages: signed.committedMessages.slice(1),
      reject: 'committedMessages',
    },
    {
      comment: "The holder's messages, passed off as the issuer's",
      ...shown,
      ...promoted,
      reject: 'revealed',
    },
    ...[L - 1, L + 1, 2 ** 17].map((issuerCount) => ({
      comment: 'Another count',
      ...shown,
      issuerCount,
      reject: 'issuerCount',
    })),
    {
      comment: 'An index out of range',
      ...shown,
      revealCommitted: revealCommitted.with(-1, 99),
      reject: 'revealCommitted',
    },
    ...spoiled(shown, 'proof', { points: [], scalars: [] }),
  ];
}

const producer = 'scripts/bbs-edge-cases.js';
const groups = [];
for (const suite of ['bls12-381-sha-256', 'bls12-381-shake-256'])
  groups.push({ suite, cases: await ietfCases(suite) });
writeEdgeCases('bbs', producer, [...groups, { suite: 'bbs-plus', cases: plusCases() }]);
writeEdgeCases(
  'blind-bbs',
  producer,
  recorded('blind-bbs/grotto.json').map((group) => ({
    suite: group.suite,
    cases: blindCases(group),
  })),
);
