import { createPrivateKey, createPublicKey } from 'node:crypto';
import { invert, pow } from '@noble/curves/abstract/modular.js';
import { p256 } from '@noble/curves/nist.js';
import { importKey, importKeySet, toDidKey, toX25519 } from '@ptk/keys';
import { getBlindRsa } from '@ptk/keys/blind-rsa';
import { importPaillierKey } from '@ptk/keys/paillier';
import { sign, verify } from '@ptk/keys/signature';
import { withFixedBlind } from '@ptk/keys/testing';
import { base58 } from '@scure/base';
import { expect } from 'vitest';
import { fuzz, never, unchanged } from '#support/fuzz';
import { bytes, hex, shipped, utf8 } from '#support/vectors';
import { CURVES, getCurve } from '../dist/curves.js';
import { engine as noble } from '../dist/engine-noble.js';

const integer = (data) => BigInt(`0x0${hex(data)}`);
const fromBase64 = (text) => Buffer.from(text.replace(/\\[rn]/g, ''), 'base64');
const derOfPem = (text) => fromBase64(/KEY-----(.*?)-----END/s.exec(text)[1]);

const keys = await Promise.all(
  CURVES.map(({ id, size }) =>
    importKey(new Uint8Array(size).fill(0x9d).with(0, 1), { curve: id, kind: 'secret' }),
  ),
);
const keyOn = (curve) => keys.find((key) => key.curve === curve);
const inBothKinds = (list, write) =>
  list.flatMap((key) => [write(key, { secret: true }), write(key, { secret: false })]);
const withDer = keys.filter(({ curve }) => getCurve(curve).oid);

/** No message has room for a key. */
const read = (source, options) =>
  importKey(source, options).catch((error) => {
    expect(error.message).not.toMatch(/[\w+/-]{41}/);
    throw error;
  });

/** The key is among the bytes, and noble finds its halves to match. */
async function expectKeyIn(data, key) {
  const curve = getCurve(key.curve);
  const stated = key.kind === 'secret' ? key.exportSecret() : key.publicKey.subarray(-curve.size);
  expect(hex(data)).toContain(hex(stated).replace(/^(00)+/, ''));
  if (key.kind === 'secret') {
    const derived = await noble.derivePublicKey(curve, stated);
    expect(hex(derived)).toContain(hex(key.publicKey.subarray(1)));
  } else if (curve.type === 'EC') {
    expect(hex(key.exportDer())).toContain(hex(await noble.decompress(curve, key.publicKey)));
  }
}

const certain = shipped('key/openssl.json').flatMap(({ cases }) => cases.filter((c) => !c.reject));

fuzz('a key in DER', {
  samples: [
    ...inBothKinds(withDer, (key, options) => key.exportDer(options)),
    ...certain.flatMap((c) => (c.bytes ? [bytes(c.bytes)] : [])),
  ],
  read,
  accepted: (key, { input }) => expectKeyIn(input, key),
  runs: 1500,
});

fuzz('a key in PEM', {
  samples: [
    ...inBothKinds(withDer, (key, options) => key.exportPem(options)),
    ...certain.flatMap(({ text }) => (text?.match(/KEY-----/g)?.length === 2 ? [text] : [])),
  ],
  read,
  accepted: (key, { input }) => expectKeyIn(derOfPem(input), key),
  runs: 1000,
});

function expectJwk(key, jwk) {
  const written = key.exportJwk({ secret: key.kind === 'secret' });
  const names = key.kind === 'secret' && jwk.x === undefined ? ['d'] : ['x', 'y', 'd'];
  for (const name of names.filter((name) => name !== 'y' || written.kty === 'EC')) {
    expect(integer(fromBase64(written[name] ?? ''))).toBe(integer(fromBase64(jwk[name] ?? '')));
  }
  for (const name of ['kid', 'use', 'key_ops'])
    expect(written[name]).toEqual(jwk[name] ?? undefined);
}

const jwks = inBothKinds(keys, (key, options) => ({
  ...key.exportJwk(options),
  ...{ kid: 'k', use: 'enc', key_ops: ['deriveBits'] },
}));

fuzz('a JWK', {
  samples: jwks,
  read,
  accepted: (key, { input }) => expectJwk(key, input),
  runs: 500,
});

fuzz('the file of a JWK set', {
  samples: [utf8(JSON.stringify({ keys: [jwks[0], jwks[5], jwks[9]] }))],
  read: importKeySet,
  accepted(set, { input }) {
    const members = JSON.parse(new TextDecoder().decode(input).trim()).keys;
    expect(set).toHaveLength(members.length);
    for (const [i, key] of set.entries()) expectJwk(key, members[i]);
  },
  runs: 500,
});

for (const [curve, kind] of [
  ['Ed25519', 'secret'],
  ['P-256', 'public'],
]) {
  const bare = kind === 'secret' ? keyOn(curve).exportSecret() : keyOn(curve).publicKey;
  fuzz(`a bare ${kind} key on ${curve}`, {
    samples: [bare, hex(bare), Buffer.from(bare).toString('base64')],
    read: (source) => read(source, { curve, kind }),
    accepted(key, { input }) {
      if (typeof input !== 'string') return expectKeyIn(input, key);
      const digits = input.replace(/[\s:]/g, '');
      return expectKeyIn(/^[\da-f]+$/i.test(digits) ? bytes(digits) : fromBase64(input), key);
    },
  });
}

const derivedUrl = (await toX25519(keyOn('Ed25519'))).metadata.kid;

fuzz('a did:key', {
  samples: [...keys.map((key) => toDidKey(key)), derivedUrl],
  read,
  accepted(key, { input }) {
    const value = input.trim().split(/[:#]/).at(-1);
    const decoded = value[0] === 'z' ? base58.decode(value.slice(1)) : fromBase64(value.slice(1));
    expect(hex(key.publicKey)).toBe(hex(decoded.subarray(2)));
  },
  runs: 1000,
});

const message = utf8('Hello');
const ecdsa = (format) => p256.sign(message, keyOn('P-256').exportSecret(), { format });

for (const [curve, signature, options] of [
  ['Ed25519', await sign(keyOn('Ed25519'), message), {}],
  ['P-256', ecdsa('compact'), { encoding: 'ieee-p1363' }],
  ['P-256', ecdsa('der'), { encoding: 'der' }],
]) {
  fuzz(`a signature on ${curve} in ${options.encoding ?? 'its one form'}`, {
    samples: [{ publicKey: keyOn(curve).publicKey, signature, message }],
    positional: true,
    async read({ publicKey, signature, message }) {
      const key = await importKey(publicKey, { curve, kind: 'public', format: 'raw' });
      return verify(key, signature, message, options);
    },
    accepted: never,
  });
}

const rsa = getBlindRsa();
const [c] = shipped('blind-rsa/circl.json').find(({ suite }) => suite === rsa.variant).cases;
const rsaKey = rsa.importKey(bytes(c.secretKey));
const inOpenssl = createPrivateKey({ key: bytes(c.secretKey), format: 'der', type: 'pkcs8' });
const [n, e, p, q] = [...'nepq'].map((name) =>
  integer(fromBase64(inOpenssl.export({ format: 'jwk' })[name])),
);

fuzz('a secret RSA key', {
  samples: [
    bytes(c.secretKey),
    new Uint8Array(inOpenssl.export({ format: 'der', type: 'pkcs1' })),
    inOpenssl.export({ format: 'pem', type: 'pkcs8' }),
  ],
  read: (source) => rsa.importKey(source).exportSecret(),
  accepted: unchanged,
  runs: 500,
});

fuzz('a public RSA key', {
  samples: [rsaKey.publicKey],
  read: rsa.signatureSize,
  accepted(size, { input }) {
    const key = createPublicKey({ key: input, format: 'der', type: 'spki' });
    expect(key.asymmetricKeyDetails).toMatchObject({ hashAlgorithm: 'sha384', saltLength: 48 });
    expect(size).toBe(Math.ceil(key.asymmetricKeyDetails.modulusLength / 8));
  },
});

fuzz('a blinded message', {
  samples: [bytes(c.blinded)],
  read: (blinded) => rsa.blindSign(rsaKey, blinded),
  accepted: (signature, { input }) => expect(pow(integer(signature), e, n)).toBe(integer(input)),
  runs: 100,
});

const fixed = withFixedBlind(rsa, { salt: new Uint8Array(48), blind: Uint8Array.of(7) });
const { state, blinded } = fixed.blind(rsaKey.publicKey, bytes(c.prepared));

fuzz('a blind signature', {
  samples: [rsa.blindSign(rsaKey, blinded)],
  read: (blindSignature) => rsa.finalize(state, blindSignature),
  accepted: never,
});

fuzz('an RSA signature', {
  samples: [
    { publicKey: bytes(c.publicKey), signature: bytes(c.signature), prepared: bytes(c.prepared) },
  ],
  positional: true,
  read: ({ publicKey, signature, prepared }) => rsa.verify(publicKey, signature, prepared),
  accepted: never,
});

fuzz('the primes of a Paillier key', {
  samples: [{ p, q }],
  read: importPaillierKey,
  // Adding 1 to a prime, or shifting it, never gives another.
  accepted: never,
  runs: 50,
});

const paillier = importPaillierKey({ p, q });
const phi = (p - 1n) * (q - 1n);

fuzz('a Paillier ciphertext', {
  samples: [((1n + 42n * n) * pow(7n, n, n * n)) % (n * n)],
  read: paillier.decrypt,
  accepted(plaintext, { input }) {
    const L = (pow(input, phi, n * n) - 1n) / n;
    expect(plaintext).toBe((L * invert(phi, n)) % n);
  },
  runs: 20,
});
