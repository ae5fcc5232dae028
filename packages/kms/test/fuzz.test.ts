import { createCipheriv, createPrivateKey, scryptSync, sign } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { envelopeAead, getTemplate, Keyset, Kms, listTemplates } from '@ptk/kms';
import { ariesKek } from '@ptk/kms/aries';
import { openStore } from '@ptk/store';
import { expect } from 'vitest';
import { fuzz, never, unchanged } from '#support/fuzz';
import { bytes, hex, root, shipped, utf8 } from '#support/vectors';
import { AD, CLEAR, fromJson, MESSAGE, piped, toJson, USES } from './helpers.js';
import { fieldsOf, fromTree, toTree } from './wire.js';

const GROUPS = ['tink-go', 'tink-go-parameters', 'aries'].flatMap((name) =>
  shipped(`tink/${name}.json`),
);
const casesOf = (suite) =>
  GROUPS.flatMap((group) => (group.suite === suite ? group.cases : [])).filter((c) => !c.reject);
const KEYSETS = casesOf('tink-keyset').filter(({ keyset, binary }) => keyset && binary);

const fromBase64 = (text) => new Uint8Array(Buffer.from(text, 'base64'));
const toBase64 = (data) => Buffer.from(data).toString('base64');
const joined = (...parts) => new Uint8Array(Buffer.concat(parts));
const fixed = (length) => new Uint8Array(length).fill(7);
const oneOfEach = (list, kindOf) => [...new Map(list.map((item) => [kindOf(item), item])).values()];
const typeOf = ({ keyset }) => JSON.parse(keyset).key[0].keyData.typeUrl;

/** nonce || ciphertext || tag. */
function gcm(key, plaintext, associatedData) {
  const cipher = createCipheriv('aes-256-gcm', key, fixed(12)).setAAD(associatedData);
  return joined(fixed(12), cipher.update(plaintext), cipher.final(), cipher.getAuthTag());
}

// Keyset files

const toBinary = (keyset) => keyset.write({ format: 'binary', ...CLEAR });

/** What a binary keyset says, with proto3's zero values. */
function contentsOf(binary) {
  const record = (data = []) => Object.fromEntries(fieldsOf(data));
  const keys = fieldsOf(binary).flatMap(([number, encoded]) => {
    if (number !== 2) return [];
    const { 1: data, 2: status, 3: id = 0n, 4: prefix } = record(encoded);
    const { 1: typeUrl = [], 2: value = [], 3: material = 0n } = record(data);
    return [[hex(typeUrl), hex(value), material, status, id, prefix]];
  });
  return { primary: record(binary)[1] ?? 0n, keys };
}

const holdsKeyset = async (keyset, { input }) =>
  expect(contentsOf(await toBinary(keyset))).toEqual(contentsOf(input));

const BINARY = KEYSETS.map(({ binary }) => bytes(binary));

fuzz('a binary keyset', {
  samples: BINARY,
  read: (binary) => Keyset.read(binary, CLEAR),
  accepted: holdsKeyset,
  runs: 1000,
});

fuzz('a JSON keyset', {
  samples: KEYSETS.map(({ keyset }) => keyset),
  read: fromJson,
  async accepted(keyset, { input }) {
    const { primaryKeyId, key } = JSON.parse(input.trim());
    const essence = ({ keyId, keyData }) => [
      keyId >>> 0,
      keyData?.typeUrl ?? '',
      fromBase64(keyData?.value ?? ''),
    ];
    const written = await toJson(await Keyset.read(await toBinary(keyset), CLEAR));
    expect(written.primaryKeyId).toBe(primaryKeyId >>> 0);
    expect(written.key.map(essence)).toEqual(key.map(essence));
  },
  runs: 1000,
});

const ENCRYPTED = casesOf('tink-keyset').filter(({ encryptedJson }) => encryptedJson);
const tink = ENCRYPTED.find(({ encryptedBinary }) => encryptedBinary);
const aries = ENCRYPTED.find(({ masterKey }) => masterKey);
const tinkLock = {
  kek: (await fromJson(tink.masterKeyset)).aead(),
  associatedData: bytes(tink.associatedData),
};

/** At a cost that is low enough to fuzz. */
function underPassphrase(binary) {
  const header = joined(utf8('ptk-pass'), Uint8Array.of(1, 4, 1), fixed(16));
  const key = scryptSync('fuzz', fixed(16), 32, { N: 16, r: 8, p: 1 });
  return fromTree({ 2: joined(header, gcm(key, binary, header)) });
}

for (const [name, samples, lock] of [
  ['a KEK', [tink.encryptedJson, bytes(tink.encryptedBinary)], tinkLock],
  ["Aries' master key", [aries.encryptedJson], { kek: ariesKek(bytes(aries.masterKey)) }],
  ['a passphrase', [underPassphrase(BINARY[0])], { passphrase: 'fuzz' }],
]) {
  fuzz(`a keyset under ${name}`, {
    samples,
    read: async (source) => toJson(await Keyset.read(source, lock)),
    accepted: unchanged,
  });
}

fuzz("the data key in Aries' record", {
  samples: [Buffer.from(fromTree({ 3: fixed(32) })).toString('base64url')],
  read(text) {
    const wrapped = gcm(fixed(32), utf8(text), new Uint8Array());
    const length = Uint8Array.of(0, 0, wrapped.length >> 8, wrapped.length);
    return ariesKek(fixed(32)).decrypt(joined(length, wrapped, gcm(fixed(32), MESSAGE, AD)), AD);
  },
  accepted: (_, { input }) =>
    expect(hex(fromBase64(input.replace(/\s/g, '')))).toContain(hex(fixed(32))),
});

// Keys and templates, field by field

const frozenOprf = readFileSync(`${root}test/frozen/v1/kms-oprf-keyset.json`, 'utf8');
const own = ['ECVRF_ED25519_ELL2', 'ECVRF_P256_TAI', 'BBS_BLS12_381_SHA_256'].map(async (name) =>
  (await Keyset.fromKey(fixed(32), name)).write(CLEAR),
);
const texts = [frozenOprf, ...(await Promise.all(own))].map((keyset) => ({ keyset }));
const recorded = GROUPS.flatMap(({ cases }) => cases).filter(
  (c) => c.keyset && !c.reject && !c.keyset.includes('PublicKey'),
);
const KEYS = [...oneOfEach(recorded.toReversed(), typeOf), ...texts].map(
  ({ keyset }) => JSON.parse(keyset).key[0].keyData,
);

const keysetOf = (keyData, tree) => {
  const value = toBase64(fromTree(tree));
  const key = { keyData: { ...keyData, value }, status: 1, keyId: 1, outputPrefixType: 'RAW' };
  return fromJson({ primaryKeyId: 1, key: [key] });
};

/** Importing loads each key. */
const loaded = async (keyset) => {
  await (await Kms.open({ store: 'memory:', ...CLEAR })).import(keyset);
  return keyset;
};

async function works(keyset) {
  const { make, open } = USES[keyset.purpose];
  const output = await make(keyset);
  if (open) expect(await open(keyset, output)).toEqual(MESSAGE);
  else expect(await make(await fromJson(await toJson(keyset)))).toEqual(output);
}

for (const keyData of KEYS) {
  const name = keyData.typeUrl.replace(/^.*\./, '');
  const tree = toTree(fromBase64(keyData.value));
  fuzz(name, {
    samples: [tree],
    read: async (input) => loaded(await keysetOf(keyData, input)),
    accepted: works,
    runs: 30,
  });
  if (keyData.keyMaterialType === 'SYMMETRIC') continue;

  const shown = (await toJson((await keysetOf(keyData, tree)).public())).key[0].keyData;
  fuzz(`the public half of ${name}`, {
    samples: [toTree(fromBase64(shown.value))],
    read: async (input) => loaded(await keysetOf(shown, input)),
    // Whatever loads has the point that the message states.
    async accepted(keyset, { input }) {
      if (keyset.purpose === 'hybrid') {
        // It has no JWK. Where the secret still fits, it opens what the public key seals.
        const pair = await keysetOf(keyData, { ...tree, 2: input })
          .then(loaded)
          .catch(() => {});
        return pair && works(pair);
      }
      const point =
        keyset.purpose === 'oprf'
          ? (await keyset.oprf().publicKey()).publicKey.subarray(1)
          : fromBase64((await keyset.jwks()).keys[0].x);
      expect(hex(fromTree(input))).toContain(hex(point).replace(/^(00)+/, ''));
    },
    runs: 30,
  });
}

const TEMPLATES = oneOfEach(listTemplates().toReversed(), ({ typeUrl }) => typeUrl);

fuzz('a template', {
  samples: TEMPLATES.map(({ typeUrl, value, prefix }) => ({ typeUrl, value, prefix })),
  read: (template) => Keyset.generate(template),
  accepted: works,
});

fuzz("a template's name", {
  samples: ['AES256_GCM', 'ED25519_RAW', 'HMAC_SHA256_256BITTAG_LEGACY'],
  read: getTemplate,
  accepted: (_, { input }) =>
    expect(listTemplates().map(({ name }) => name)).toContain(
      input.toUpperCase().replace(/_(RAW|LEGACY|CRUNCHY)$/, ''),
    ),
});

// Outputs

const decrypting = (name) => (keys, output, data) => keys[name]().decrypt(output, data);

for (const [suite, open] of Object.entries({
  aead: decrypting('aead'),
  daead: decrypting('deterministicAead'),
  hybrid: decrypting('hybridDecrypter'),
  streaming: (keys, output, data) =>
    piped(keys.streamingAead().decrypt(data), output instanceof Uint8Array ? output : AD, 1000),
  mac: (keys, output, data) => keys.mac().verify(output, data),
  signature: (keys, output, data) => keys.verifier().verify(output, data),
})) {
  const cases = casesOf(`tink-${suite}`).filter(
    (c) => c.keyset && !c.nonce && (c.ciphertext ?? c.signature)?.length < 20_000,
  );
  for (const c of oneOfEach(cases, typeOf)) {
    const keys = await fromJson(c.keyset);
    const [output, data] = [c.ciphertext ?? c.signature, c.associatedData ?? c.message].map(bytes);
    fuzz(`an output of ${typeOf(c).replace(/^.*\./, '')}`, {
      samples: [{ output, data }],
      positional: true,
      // Associated data that is left out would be empty, as some samples' is.
      read: ({ output, data = null }) => open(keys, output, data),
      accepted: never,
      runs: 60,
    });
  }
}

const detached = casesOf('tink-aead').find(({ nonce }) => nonce);
const detachedAead = (await fromJson(detached.keyset)).detachedAead();
fuzz('a detached ciphertext', {
  samples: [{ nonce: bytes(detached.nonce), ciphertext: bytes(detached.ciphertext) }],
  read: (sealed) => detachedAead.decrypt(sealed, bytes(detached.associatedData)),
  accepted: never,
});

const enveloped = casesOf('tink-aead').find(({ masterKeyset }) => masterKeyset);
const envelope = envelopeAead((await fromJson(enveloped.masterKeyset)).aead(), enveloped.template);
fuzz('an envelope', {
  samples: [bytes(enveloped.ciphertext)],
  read: (sealed) => envelope.decrypt(sealed, bytes(enveloped.associatedData)),
  accepted: never,
});

// JWTs

const jwt = (await Keyset.fromKey(fixed(32), 'ED25519')).jwt();
const pkcs8 = Buffer.from(`302e020100300506032b657004220420${hex(fixed(32))}`, 'hex');
const signer = createPrivateKey({ key: pkcs8, format: 'der', type: 'pkcs8' });
const DEMANDS = { issuer: 'us', audience: 'shop', currentDate: new Date(1000_000) };
const PARTS = {
  header: '{"alg":"EdDSA","typ":"JWT"}',
  claims: '{"iss":"us","aud":["shop"],"nbf":1000,"exp":1001}',
};

function signed({ header, claims }) {
  const encode = (part) => Buffer.from(typeof part === 'string' ? part : '').toString('base64url');
  const input = [header, claims].map(encode).join('.');
  return `${input}.${sign(null, utf8(input), signer).toString('base64url')}`;
}

fuzz('a JWT', {
  samples: [signed(PARTS)],
  read: (token) => jwt.verify(token, DEMANDS),
  accepted: never,
});

fuzz('a JWT behind its signature', {
  samples: [PARTS],
  positional: true,
  read: (parts) => jwt.verify(signed(parts), DEMANDS),
  accepted({ header, claims: { iss, aud, nbf = 0, exp = Infinity } }) {
    expect([header.alg, iss, [aud].flat().includes('shop')]).toEqual(['EdDSA', 'us', true]);
    expect(nbf).toBeLessThanOrEqual(1000);
    expect(exp).toBeGreaterThan(1000);
  },
});

// A store's records

const kek = (await Keyset.fromKey(fixed(32), 'AES256_GCM_RAW')).aead();
const MASTER_KEY = new Uint8Array(32).fill(9);
const masterKey = toBase64(gcm(fixed(32), MASTER_KEY, utf8('ptk kms 1 master')));
const MASTER = utf8(JSON.stringify({ version: 1, protection: 'kek', masterKey }));
const recordOf = (binary) =>
  joined(Uint8Array.of(1), gcm(MASTER_KEY, binary, utf8('ptk kms 1 keyset a')));

async function stored(master, record) {
  const store = await openStore('memory:');
  await store.transaction(async (transaction) => {
    await transaction.put('kms/master', master);
    await transaction.put('kms/keysets/a', record);
  });
  return fromJson(await (await Kms.open({ store, kek })).export('a', CLEAR));
}

fuzz("a store's master key", {
  samples: [MASTER],
  read: (master) => stored(master, recordOf(BINARY[0])),
  accepted(_, { input }) {
    const json = JSON.parse(new TextDecoder().decode(input));
    expect([json.version, json.protection]).toEqual([1, 'kek']);
    expect(fromBase64(json.masterKey.replace(/\s/g, ''))).toEqual(fromBase64(masterKey));
  },
});

fuzz("a keyset's record", {
  samples: [recordOf(BINARY[0])],
  read: (record) => stored(MASTER, record),
  accepted: never,
});

fuzz("a keyset's record behind its tag", {
  samples: BINARY.slice(0, 20),
  read: (binary) => stored(MASTER, recordOf(binary)),
  accepted: holdsKeyset,
});
