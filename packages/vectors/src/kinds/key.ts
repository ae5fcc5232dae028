import { type CurveName, importKey, toDidKey } from '@ptk/keys';
import { sharedSecret } from '@ptk/keys/ecdh';
import { defineKind } from '../kind.js';

const CURVES: CurveName[] = [
  'Ed25519',
  'Ed448',
  'X25519',
  'X448',
  'P-256',
  'P-384',
  'P-521',
  'secp256k1',
  'BLS12381G2',
];

async function read(curve: CurveName, file: string | Uint8Array) {
  const key = await importKey(file, { curve });
  const secretKey = key.kind === 'secret' ? key.exportSecret() : undefined;
  return { publicKey: key.publicKey, secretKey };
}

const READING = { outputs: ['publicKey', 'secretKey'], refuses: true } as const;

export const key = defineKind({
  id: 'key',
  // The platform chooses what keys run on.
  suites: CURVES.map((id) => ({ id, aliases: [], backends: ['auto'] })),
  refusesUnsupported: true,
  load: (curve) => curve as CurveName,
  members: {
    text: 'text',
    bytes: 'bytes',
    publicKey: 'bytes',
    secretKey: 'bytes',
    thumbprint: 'text',
    didKey: 'text',
    spki: 'bytes',
    pkcs8: 'bytes',
    peerKey: 'bytes',
    sharedSecret: 'bytes',
  },
  operations: {
    importText: { ...READING, inputs: ['text'], run: (curve, { text }) => read(curve, text) },
    importBytes: { ...READING, inputs: ['bytes'], run: (curve, { bytes }) => read(curve, bytes) },
    export: {
      inputs: ['text'],
      outputs: ['thumbprint', 'didKey', 'spki', 'pkcs8'],
      async run(curve, { text }) {
        const key = await importKey(text, { curve });
        const names = { thumbprint: key.thumbprint(), didKey: toDidKey(key) };
        if (curve === 'BLS12381G2') return names;
        const pkcs8 = key.kind === 'secret' ? key.exportDer({ secret: true }) : undefined;
        return { ...names, spki: key.exportDer(), pkcs8 };
      },
    },
    agree: {
      inputs: ['secretKey', 'peerKey'],
      outputs: ['sharedSecret'],
      refuses: true,
      async run(curve, { secretKey, peerKey }) {
        const own = await importKey(secretKey, { curve, kind: 'secret', format: 'raw' });
        const peer = await importKey(peerKey, { curve, kind: 'public', format: 'raw' });
        return { sharedSecret: await sharedSecret(own, peer) };
      },
    },
  },
});
