import { envelopeAead, Keyset, Kms } from '@ptk/kms';
import { openStore } from '@ptk/store';

const CLEAR = { cleartext: true };
const read = (source) => Keyset.read(source, CLEAR);
const toJson = async (template) => JSON.parse(await (await Keyset.generate(template)).write(CLEAR));

/** For input that is refused at any size. */
const refusing = (call) => (input) =>
  call(input).then(
    () => Promise.reject(new Error('it was accepted')),
    (error) => error.name === 'PtkError' || Promise.reject(error),
  );

async function withKeys(count, template = 'AES256_GCM') {
  const [first] = (await toJson(template)).key;
  const key = Array.from({ length: count }, (_, keyId) => ({ ...first, keyId }));
  return JSON.stringify({ primaryKeyId: 0, key });
}

/** An AES-GCM key, with `unknown` fields after its own. */
async function padded(unknown) {
  const json = await toJson('AES256_GCM');
  const { keyData } = json.key[0];
  const value = Buffer.concat([Buffer.from(keyData.value, 'base64'), unknown]);
  keyData.value = value.toString('base64');
  return (await read(json)).write({ format: 'binary', ...CLEAR });
}

const use = async (binary) => (await read(binary)).aead().encrypt(new Uint8Array());

async function piped(stream, data, size) {
  const chunks = [];
  for (let i = 0; i < data.length; i += size) chunks.push(data.subarray(i, i + size));
  const output = ReadableStream.from(chunks).pipeThrough(stream);
  return new Uint8Array(await new Response(output).arrayBuffer());
}

const streamIn = (size, chunk) => async () => {
  const { encrypt, decrypt } = (await Keyset.generate('AES256_GCM_HKDF_1MB')).streamingAead();
  return {
    size,
    make: (length) => piped(encrypt(), new Uint8Array(length), length),
    read: (sealed) => piped(decrypt(), sealed, chunk),
  };
};

export const cases = {
  'Keyset in JSON, 1,000 keys': async () => ({
    size: 1000,
    make: withKeys,
    read,
    over: () => withKeys(10_001),
  }),
  'Keyset in binary, 1,000 OPRF keys': async () => ({
    size: 1000,
    make: async (size) =>
      (await read(await withKeys(size, 'VOPRF_P256_SHA256'))).write({ format: 'binary', ...CLEAR }),
    read,
    over: () => Buffer.alloc(2 ** 24, '1200', 'hex').fill('0801', 0, 2, 'hex'),
  }),
  'Keyset, 1 MB of white space': async () => ({
    size: 1e6,
    make: async (size) => (await withKeys(1)).replace('[', `[${' '.repeat(size)}`),
    read,
    over: () => ' '.repeat(2 ** 24 + 1),
  }),
  'Keyset, 50,000 nested lists': async () => ({
    size: 50_000,
    make: (size) => `{"key":${'['.repeat(size)}${']'.repeat(size)}}`,
    read: refusing(read),
  }),
  'Keyset, an id of 1,000,000 digits': async () => ({
    size: 1e6,
    make: (size) => `{"primaryKeyId":"${'1'.repeat(size)}"}`,
    read: refusing(read),
  }),
  'Key, 100,000 unknown fields': async () => ({
    size: 100_000,
    make: (size) => padded(Buffer.alloc(2 * size, '7800', 'hex')),
    read: use,
  }),
  'Key, 1,000 groups nested 100 deep': async () => ({
    size: 1000,
    make: (size) => padded(Buffer.alloc(200 * size, '7b'.repeat(100) + '7c'.repeat(100), 'hex')),
    read: use,
  }),
  'Ciphertext under 200 keys without a prefix': async () => ({
    size: 200,
    make: async (size) => (await read(await withKeys(size, 'AES256_GCM_RAW'))).aead(),
    read: refusing((aead) => aead.decrypt(new Uint8Array(100))),
  }),
  'Envelope, 2 MB': async () => {
    const { encrypt, decrypt } = envelopeAead((await Keyset.generate('AES256_GCM')).aead());
    const over = () => new Uint8Array(2 ** 30 + 2 ** 14);
    return { size: 2e6, make: (size) => encrypt(new Uint8Array(size)), read: decrypt, over };
  },
  'Stream, 4 MB in one chunk': streamIn(4e6, Infinity),
  'Stream, 1,000 chunks of 50 bytes': streamIn(50_000, 50),
  'JWT, 5,000 claims': async () => {
    const { sign, verify } = (await Keyset.generate('ED25519')).jwt();
    const make = (size) => sign({ ...Array(size).fill(0) });
    return { size: 5000, make, read: verify, over: () => 'a'.repeat(2 ** 20 + 1) };
  },
  'KMS, a list of 200 keysets': async () => ({
    size: 200,
    async make(size) {
      const options = { store: await openStore('memory:'), ...CLEAR };
      const [kms, keyset] = [await Kms.open(options), await Keyset.generate('AES256_GCM')];
      for (let i = 0; i < size; i++) await kms.import(keyset);
      return options;
    },
    read: async (options) => (await Kms.open(options)).list(),
  }),
};
