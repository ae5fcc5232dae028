import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Keyset } from '@ptk/kms';
import { onTestFinished } from 'vitest';
import { utf8 } from '#support/vectors';

export const CLEAR = { cleartext: true };
export const [MESSAGE, AD] = [utf8('Hello'), utf8('row 7')];

export const toJson = async (keyset) => JSON.parse(await keyset.write(CLEAR));
export const fromJson = (json) => Keyset.read(json, CLEAR);

export const flipped = (bytes, i = -1) => bytes.with(i, bytes.at(i) ^ 1);

export function tempPath(name) {
  const folder = mkdtempSync(join(tmpdir(), 'ptk-kms-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, name);
}

/** `data` through a stream, in chunks of `size`. */
export async function piped(stream, data, size = Infinity) {
  const chunks = [];
  for (let i = 0; i < data.length; i += size) chunks.push(data.subarray(i, i + size));
  const output = ReadableStream.from(chunks).pipeThrough(stream);
  return new Uint8Array(await new Response(output).arrayBuffer());
}

const cipher = (name) => ({
  make: (keys) => keys[name]().encrypt(MESSAGE, AD),
  open: (keys, output) => keys[name]().decrypt(output, AD),
});

const infoFor = ({ keys }) => (keys[0].mode === 'poprf' ? { info: AD } : {});

/** For each purpose, how to make an output of MESSAGE, and how to get MESSAGE from it or throw. */
export const USES = {
  aead: cipher('aead'),
  'deterministic-aead': cipher('deterministicAead'),
  'streaming-aead': {
    make: (keys) => piped(keys.streamingAead().encrypt(AD), MESSAGE),
    open: (keys, output) => piped(keys.streamingAead().decrypt(AD), output),
  },
  mac: {
    make: (keys) => keys.mac().compute(MESSAGE),
    open: (keys, output) => keys.mac().verify(output, MESSAGE),
  },
  prf: { make: (keys) => keys.prf().compute(MESSAGE, 16) },
  signature: {
    make: (keys) => keys.signer().sign(MESSAGE),
    open: (keys, output) => keys.public().verifier().verify(output, MESSAGE),
  },
  hybrid: {
    make: (keys) => keys.public().hybridEncrypter().encrypt(MESSAGE, AD),
    open: (keys, output) => keys.hybridDecrypter().decrypt(output, AD),
  },
  ecdh: {
    make: async (keys) => utf8(await keys.public().ecdh().encryptJwe(MESSAGE)),
    open: async (keys, output) => (await keys.ecdh().decryptJwe(output)).plaintext,
  },
  bbs: {
    make: (keys) => keys.bbs().sign({ messages: [MESSAGE] }),
    async open(keys, signature) {
      await keys
        .public()
        .bbs()
        .verify({ signature, messages: [MESSAGE] });
      return MESSAGE;
    },
  },
  oprf: { make: async (keys) => (await keys.oprf().evaluate(MESSAGE, infoFor(keys))).output },
  vrf: {
    make: async (keys) => (await keys.vrf().prove(MESSAGE)).proof,
    async open(keys, proof) {
      await keys.public().vrf().verify(MESSAGE, proof);
      return MESSAGE;
    },
  },
};
