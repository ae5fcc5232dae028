import { unsupported } from '@ptk/core/internal';
import { envelopeAead, getTemplate, Keyset } from '@ptk/kms';
import { ariesKek } from '@ptk/kms/aries';
import { defineKind, unread } from '../kind.js';

const PRIMITIVES = ['aead', 'daead', 'streaming', 'mac', 'prf', 'signature', 'hybrid'];

const read = (source: string | Uint8Array) => Keyset.read(source, { cleartext: true });
const write = (keyset: Keyset) => keyset.write({ format: 'binary', cleartext: true });

const lacks = (suite: string, operation: string) => unsupported(`${suite} has no ${operation}`);

async function through(stream: TransformStream<Uint8Array, Uint8Array>, data: Uint8Array) {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const sink = new WritableStream({ write: (chunk) => void chunks.push(chunk) });
  await new Blob([new Uint8Array(data)]).stream().pipeThrough(stream).pipeTo(sink);
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

async function unlocked(source: string | Uint8Array, master: string, associatedData: Uint8Array) {
  const kek = (await read(master)).aead();
  return { binary: await write(await Keyset.read(source, { kek, associatedData })) };
}

export const tink = defineKind({
  id: 'tink',
  // The platform chooses what a keyset runs on.
  suites: ['keyset', ...PRIMITIVES].map((name) => ({
    id: `tink-${name}`,
    aliases: [],
    backends: ['auto'],
  })),
  load: (suite) => suite,
  members: {
    keyset: 'text',
    binary: 'bytes',
    publicBinary: 'bytes',
    thumbprint: 'text',
    template: 'text',
    typeUrl: 'text',
    format: 'bytes',
    prefix: 'text',
    masterKeyset: 'text',
    masterKey: 'bytes',
    encryptedJson: 'text',
    encryptedBinary: 'bytes',
    message: 'bytes',
    associatedData: 'bytes',
    nonce: 'bytes',
    ciphertext: 'bytes',
    signature: 'bytes',
    length: 'integer',
    output: 'bytes',
    valid: 'boolean',
  },
  flaw(values, suite) {
    const isComputed = 'output' in values && suite !== 'tink-daead';
    return unread(
      values,
      ...(suite === 'tink-aead' ? [] : ['nonce']),
      ...(suite === 'tink-prf' ? [] : ['length']),
      ...(isComputed ? ['associatedData'] : []),
    );
  },
  operations: {
    readJson: {
      inputs: ['keyset'],
      outputs: ['binary'],
      refuses: true,
      run: async (_, { keyset }) => ({ binary: await write(await read(keyset)) }),
    },
    readBinary: {
      inputs: ['binary'],
      outputs: ['binary'],
      refuses: true,
      run: async (_, { binary }) => ({ binary: await write(await read(binary)) }),
    },
    public: {
      inputs: ['keyset'],
      outputs: ['publicBinary'],
      run: async (_, { keyset }) => ({ publicBinary: await write((await read(keyset)).public()) }),
    },
    thumbprint: {
      inputs: ['keyset'],
      outputs: ['thumbprint'],
      run: async (_, { keyset }) => ({
        thumbprint: (await (await read(keyset)).jwks()).keys[0]?.kid,
      }),
    },
    template: {
      inputs: ['template'],
      outputs: ['typeUrl', 'format', 'prefix'],
      run(_, { template }) {
        const { typeUrl, value, prefix } = getTemplate(template);
        return { typeUrl, format: value, prefix };
      },
    },
    decryptJson: {
      inputs: ['encryptedJson', 'masterKeyset', 'associatedData'],
      outputs: ['binary'],
      refuses: true,
      run: (_, args) => unlocked(args.encryptedJson, args.masterKeyset, args.associatedData),
    },
    decryptBinary: {
      inputs: ['encryptedBinary', 'masterKeyset', 'associatedData'],
      outputs: ['binary'],
      refuses: true,
      run: (_, args) => unlocked(args.encryptedBinary, args.masterKeyset, args.associatedData),
    },
    decryptAries: {
      inputs: ['encryptedJson', 'masterKey'],
      outputs: ['binary'],
      refuses: true,
      run: async (_, { encryptedJson, masterKey }) => ({
        binary: await write(await Keyset.read(encryptedJson, { kek: ariesKek(masterKey) })),
      }),
    },
    decrypt: {
      inputs: ['keyset', 'ciphertext', 'associatedData'],
      optional: ['nonce'],
      outputs: ['message'],
      refuses: true,
      async run(suite, { keyset, ciphertext, associatedData: ad, nonce }) {
        const keys = await read(keyset);
        const ways: Record<string, () => Promise<Uint8Array>> = {
          'tink-aead': () =>
            nonce
              ? keys.detachedAead().decrypt({ nonce, ciphertext }, ad)
              : keys.aead().decrypt(ciphertext, ad),
          'tink-daead': () => keys.deterministicAead().decrypt(ciphertext, ad),
          'tink-streaming': () => through(keys.streamingAead().decrypt(ad), ciphertext),
          'tink-hybrid': () => keys.hybridDecrypter().decrypt(ciphertext, ad),
        };
        return { message: await (ways[suite]?.() ?? Promise.reject(lacks(suite, 'decrypt'))) };
      },
    },
    decryptEnvelope: {
      inputs: ['masterKeyset', 'template', 'ciphertext', 'associatedData'],
      outputs: ['message'],
      refuses: true,
      async run(_, { masterKeyset, template, ciphertext, associatedData }) {
        const envelope = envelopeAead((await read(masterKeyset)).aead(), template);
        return { message: await envelope.decrypt(ciphertext, associatedData) };
      },
    },
    compute: {
      inputs: ['keyset', 'message'],
      optional: ['associatedData', 'length'],
      outputs: ['output'],
      async run(suite, { keyset, message, associatedData, length }) {
        const keys = await read(keyset);
        const ways: Record<string, () => Promise<Uint8Array>> = {
          'tink-daead': () => keys.deterministicAead().encrypt(message, associatedData),
          'tink-mac': () => keys.mac().compute(message),
          'tink-prf': () => keys.prf().compute(message, length),
          'tink-signature': () => keys.signer().sign(message),
        };
        return { output: await (ways[suite]?.() ?? Promise.reject(lacks(suite, 'compute'))) };
      },
    },
    verify: {
      inputs: ['keyset', 'message', 'signature'],
      outputs: ['valid'],
      refuses: true,
      async run(suite, { keyset, message, signature }) {
        const keys = await read(keyset);
        if (suite === 'tink-mac') await keys.mac().verify(signature, message);
        else if (suite === 'tink-signature')
          await keys.public().verifier().verify(signature, message);
        else throw lacks(suite, 'verify');
        return { valid: true };
      },
    },
  },
});
