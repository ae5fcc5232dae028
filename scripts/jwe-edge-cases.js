// Writes test-vectors/jwe/edge-cases.json: messages whose tags hold, as a dishonest or careless sender
// makes them, and messages changed on the way. It uses node:crypto and @noble, and nothing of ptk.
import { createCipheriv, createHash, createHmac } from 'node:crypto';
import { deflateRawSync } from 'node:zlib';
import { xchacha20poly1305 } from '@noble/ciphers/chacha.js';
import { x448 } from '@noble/curves/ed448.js';
import { x25519 } from '@noble/curves/ed25519.js';
import { p256, p384, p521 } from '@noble/curves/nist.js';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { writeEdgeCases } from './vector-file.js';

const CURVES = {
  X25519: [x25519, 32],
  X448: [x448, 56],
  'P-256': [p256, 32],
  'P-384': [p384, 48],
  'P-521': [p521, 66],
  secp256k1: [secp256k1, 32],
};
const PLAINTEXT = Buffer.from('an edge case');
const DIDCOMM = 'application/didcomm-encrypted+json';

const b64 = (bytes) => Buffer.from(bytes).toString('base64url');
const unb64 = (text = '') => Buffer.from(text, 'base64url');
const hex = (bytes) => Buffer.from(bytes).toString('hex');
const stream = (label, outputLength) =>
  createHash('shake256', { outputLength }).update(label).digest();
const sha256 = (...parts) => createHash('sha256').update(Buffer.concat(parts)).digest();
const uint32 = (n) => Buffer.from(n.toString(16).padStart(8, '0'), 'hex');
const counted = (bytes) => Buffer.concat([uint32(bytes.length), bytes]);
const through = (cipher, data) => Buffer.concat([cipher.update(data), cipher.final()]);
const flipped = (text) => b64(unb64(text).map((byte, i) => (i === 0 ? byte ^ 1 : byte)));
const publicPart = ({ d: _, ...jwk }) => jwk;

function keyPair(crv, label) {
  const [curve, size] = CURVES[crv];
  const d = stream(`${crv} ${label}`, size);
  d[0] &= 1;
  if (crv.startsWith('X')) return { kty: 'OKP', crv, x: b64(curve.getPublicKey(d)), d: b64(d) };
  const point = curve.getPublicKey(d, false);
  return {
    kty: 'EC',
    crv,
    x: b64(point.subarray(1, 1 + size)),
    y: b64(point.subarray(1 + size)),
    d: b64(d),
  };
}

function agree({ crv, d }, { x, y }) {
  const [curve, size] = CURVES[crv];
  const peer = y ? Buffer.concat([Buffer.of(4), unb64(x), unb64(y)]) : unb64(x);
  return curve.getSharedSecret(unb64(d), peer).slice(-size);
}

function sealContent(enc, cek, aad, plaintext, badPadding) {
  const iv = stream('iv', { A256GCM: 12, XC20P: 24 }[enc] ?? 16);
  if (enc === 'XC20P') {
    const sealed = xchacha20poly1305(cek, iv, aad).encrypt(plaintext);
    return { iv, ciphertext: sealed.subarray(0, -16), tag: sealed.subarray(-16) };
  }
  if (enc === 'A256GCM') {
    const cipher = createCipheriv('aes-256-gcm', cek, iv).setAAD(aad);
    return { iv, ciphertext: through(cipher, plaintext), tag: cipher.getAuthTag() };
  }
  const cipher = createCipheriv('aes-256-cbc', cek.subarray(32), iv).setAutoPadding(!badPadding);
  const ciphertext = through(cipher, badPadding ? Buffer.alloc(16, 17) : plaintext);
  const input = Buffer.concat([aad, iv, ciphertext, uint32(0), uint32(8 * aad.length)]);
  return {
    iv,
    ciphertext,
    tag: createHmac('sha512', cek.subarray(0, 32)).update(input).digest().subarray(0, 32),
  };
}

/** A JWE from Alice to Bob, flattened except for DIDComm. Each option bends one step. */
function forge(crv, options) {
  const { authenticated, enc = 'A256CBC-HS512', unprotected, aad, plaintext = PLAINTEXT } = options;
  const [alice, bob] = [keyPair(crv, 'alice'), keyPair(crv, 'bob')];
  const ephemeral = options.ephemeral ?? keyPair(crv, 'ephemeral');
  const alg = `ECDH-${authenticated ? '1PU' : 'ES'}+A256KW`;
  const header = { alg, enc, epk: publicPart(ephemeral), ...options.header };
  const encoded = b64((options.editText ?? String)(JSON.stringify(header)));
  const cek = stream('cek', enc.includes('CBC') ? 64 : 32);
  const data = Buffer.from(aad === undefined ? encoded : `${encoded}.${aad}`);
  const { iv, ciphertext, tag } = sealContent(enc, cek, data, plaintext, options.badPadding);

  const Z = [options.Ze ?? agree(ephemeral, bob), ...(authenticated ? [agree(alice, bob)] : [])];
  const parties = options.kdfParties ?? header;
  const info = [Buffer.from(header.alg), unb64(parties.apu), unb64(parties.apv)].map(counted);
  const cctag = authenticated ? (options.cctag ?? counted)(tag) : Buffer.of();
  const kek = sha256(uint32(1), ...Z, ...info, uint32(256), cctag);
  const wrapped = through(
    createCipheriv('id-aes256-wrap', kek, Buffer.alloc(8, 0xa6)),
    options.wrappedCek?.(cek) ?? cek,
  );

  const jwe = {
    protected: encoded,
    unprotected,
    encrypted_key: b64(wrapped),
    aad,
    iv: b64(iv),
    ciphertext: b64(ciphertext),
    tag: b64(tag),
  };
  const { encrypted_key, ...shared } = jwe;
  const general = { ...shared, recipients: [{ encrypted_key }] };
  const sent = options.edit?.(jwe) ?? (options.profile === 'didcomm' ? general : jwe);
  return {
    jwe: typeof sent === 'string' ? sent : JSON.stringify(sent),
    key: JSON.stringify(bob),
    ...((authenticated || options.expectSender) && {
      sender: JSON.stringify(options.sender ?? publicPart(alice)),
    }),
    ...(options.profile && { profile: options.profile }),
  };
}

/** The first ephemeral key for which `test` gives bytes that begin with a zero. */
function withLeadingZero(crv, test) {
  for (let i = 0; ; i++) {
    const ephemeral = keyPair(crv, `ephemeral ${i}`);
    if (test(ephemeral)[0] === 0) return ephemeral;
  }
}

const changed = (name, change = flipped) => ({
  edit: (jwe) => ({ ...jwe, [name]: change(jwe[name]) }),
});
const compact = (jwe) =>
  [jwe.protected, jwe.encrypted_key, jwe.iv, jwe.ciphertext, jwe.tag].join('.');

/** RFC 7748, section 6: these give a shared secret of zeros. */
function lowOrder(crv, size) {
  const p = crv === 'X25519' ? 2n ** 255n - 19n : 2n ** 448n - 2n ** 224n - 1n;
  return [0n, 1n, p - 1n, p, p + 1n].map((u) =>
    Buffer.from(u.toString(16).padStart(2 * size, '0'), 'hex').reverse(),
  );
}

function epkCases(crv) {
  const size = CURVES[crv][1];
  const own = keyPair(crv, 'ephemeral');
  const epk = publicPart(own);
  const zeroZ = withLeadingZero(crv, (ephemeral) => agree(ephemeral, keyPair(crv, 'bob')));
  const good = [
    ['ECDH-ES', {}],
    ['ECDH-1PU', { authenticated: true }],
    ['Ze begins with a zero', { ephemeral: zeroZ, authenticated: true }],
  ];
  const bad = [
    [
      'Ze lost its leading zero',
      { ephemeral: zeroZ, Ze: agree(zeroZ, keyPair(crv, 'bob')).subarray(1) },
    ],
    [
      'The epk is on another curve',
      { header: { epk: publicPart(keyPair(crv === 'P-256' ? 'secp256k1' : 'P-256', 'other')) } },
    ],
    ['The epk holds its secret', { header: { epk: own } }],
    ['There is no epk', { header: { epk: undefined } }],
    ['An anonymous message, where a sender is expected', { expectSender: true }],
    [
      'The message is from another sender',
      { authenticated: true, sender: publicPart(keyPair(crv, 'carol')) },
    ],
  ];
  if (epk.kty === 'OKP') {
    for (const u of lowOrder(crv, size)) {
      bad.push([
        'The epk is of low order, and Ze is zero',
        { header: { epk: { ...epk, x: b64(u) } }, Ze: Buffer.alloc(size) },
      ]);
    }
  } else {
    const ephemeral = withLeadingZero(crv, ({ x }) => unb64(x));
    const short = { ...publicPart(ephemeral), x: b64(unb64(ephemeral.x).subarray(1)) };
    good.push(['x begins with a zero', { ephemeral }]);
    bad.push(
      ['x lost its leading zero', { ephemeral, header: { epk: short } }],
      [
        'The epk is off the curve',
        {
          header: {
            epk: {
              ...epk,
              y: b64(unb64(epk.y).map((byte, i) => (i === size - 1 ? byte ^ 1 : byte))),
            },
          },
        },
      ],
      [
        'The epk is (0, 0)',
        { header: { epk: { ...epk, x: b64(Buffer.alloc(size)), y: b64(Buffer.alloc(size)) } } },
      ],
    );
  }
  return { good, bad };
}

const [apu, apv] = [b64('Alice'), b64('Bob')];
const ids = { typ: DIDCOMM, kid: 'did:example:b#1', skid: 'did:example:a#1' };
const bound = { ...ids, apu: b64(ids.skid), apv: b64(sha256(Buffer.from(ids.kid))) };
const didcomm = (header) => ({ authenticated: true, header: { ...bound, ...header } });

/** What does not depend on the curve. */
const COMMON = {
  good: [
    ['apu and apv', { header: { apu, apv } }],
    ['The compact form', { edit: compact }],
    ['A kid that names no key', { header: { kid: 'elsewhere' } }],
    ['An unknown parameter that is not critical', { header: { exp: 1 } }],
    ['skid is critical', { authenticated: true, header: { skid: 'a', crit: ['skid'] } }],
    ['Compressed', { header: { zip: 'DEF' }, plaintext: deflateRawSync(PLAINTEXT) }],
    [
      'ECDH-1PU with key wrapping and XC20P, as Aries has it',
      { ...didcomm(), enc: 'XC20P', profile: 'aries' },
    ],
    ['DIDComm authcrypt', { ...didcomm(), profile: 'didcomm' }],
    ['DIDComm authcrypt with no skid', { ...didcomm({ skid: undefined }), profile: 'didcomm' }],
  ],
  bad: [
    [
      'The tag is not in the KDF, as in draft 03',
      { authenticated: true, cctag: () => Buffer.of() },
    ],
    ['The tag is in the KDF without its length', { authenticated: true, cctag: (tag) => tag }],
    ['ECDH-1PU with key wrapping and A256GCM', { authenticated: true, enc: 'A256GCM' }],
    ['ECDH-1PU with key wrapping and XC20P', { authenticated: true, enc: 'XC20P' }],
    [
      'ECDH-1PU with key wrapping and A256GCM, for Aries',
      { ...didcomm(), enc: 'A256GCM', profile: 'aries' },
    ],
    [
      'An anonymous message that names a sender',
      { expectSender: true, header: { skid: 'alice', apu } },
    ],
    ['apu is not in the KDF', { header: { apu, apv }, kdfParties: { apv } }],
    ['apv is not in the KDF', { header: { apu, apv }, kdfParties: { apu } }],
    ['apu equals apv', { header: { apu, apv: apu } }],
    ['A name in two places', { unprotected: { enc: 'A256CBC-HS512' } }],
    [
      'A name twice in the protected header',
      { editText: (text) => text.replace('{', '{"\\u0065nc":"A128GCM",') },
    ],
    ['An unknown critical parameter', { header: { crit: ['exp'], exp: 1 } }],
    ['An empty crit', { header: { crit: [] } }],
    ['A registered name in crit', { header: { crit: ['enc'] } }],
    ['A critical parameter that is absent', { header: { crit: ['skid'] } }],
    ['An unprotected crit', { header: { skid: 'a' }, unprotected: { crit: ['skid'] } }],
    ['An unprotected zip', { unprotected: { zip: 'DEF' }, plaintext: deflateRawSync(PLAINTEXT) }],
    ['An unknown zip', { header: { zip: 'GZIP' } }],
    ['A plaintext that is not DEFLATE', { header: { zip: 'DEF' }, plaintext: Buffer.of(7) }],
    ['The alg in lower case', { header: { alg: 'ecdh-es+a256kw' } }],
    ['Bad padding under a right tag', { badPadding: true }],
    ['A wrapped key of the wrong length', { wrappedCek: (cek) => cek.subarray(0, 32) }],
    ...['encrypted_key', 'iv', 'ciphertext', 'tag'].map((name) => [
      `A changed ${name}`,
      changed(name),
    ]),
    ['A changed aad', { aad: b64('data'), ...changed('aad') }],
    ['A cut GCM tag', { enc: 'A256GCM', ...changed('tag', (tag) => tag.slice(0, 16)) }],
    ['No tag', changed('tag', () => undefined)],
    ['No encrypted key', changed('encrypted_key', () => undefined)],
    ['A padded tag', changed('tag', (tag) => `${tag}=`)],
    [
      'An unused bit set in the tag',
      changed('tag', (tag) => tag.slice(0, -1) + String.fromCharCode(tag.charCodeAt(42) + 1)),
    ],
    [
      'A line break in the ciphertext',
      changed('ciphertext', (text) => `${text.slice(0, 4)}\n${text.slice(4)}`),
    ],
    ['A sixth part', { edit: (jwe) => `${compact(jwe)}.` }],
    ['DIDComm: apv is not of the kids', didcomm({ apv })],
    ['DIDComm: the compact form', { ...didcomm(), profile: 'didcomm', edit: compact }],
    ['DIDComm: there is no apv', didcomm({ apv: undefined })],
    ['DIDComm: apu is not the skid', didcomm({ apu })],
    [
      'DIDComm: anoncrypt whose apv is not of the kids',
      { header: { typ: DIDCOMM, kid: ids.kid, apv } },
    ],
    [
      'DIDComm: anoncrypt with no apv',
      { header: { typ: DIDCOMM, kid: ids.kid }, profile: 'didcomm' },
    ],
  ],
};

const groups = Object.keys(CURVES).map((crv) => {
  const sets = [epkCases(crv), ...(crv === 'X25519' ? [COMMON] : [])];
  const cases = (name, verdict) =>
    sets
      .flatMap((set) => set[name])
      .map(([comment, options]) => ({ comment, ...forge(crv, options), ...verdict }));
  return {
    suite: `jwe-${crv.toLowerCase().replace('-', '')}`,
    cases: [...cases('good', { plaintext: hex(PLAINTEXT) }), ...cases('bad', { reject: 'jwe' })],
  };
});

writeEdgeCases('jwe', 'scripts/jwe-edge-cases.js', groups);
