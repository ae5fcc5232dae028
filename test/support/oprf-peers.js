// Other people's OPRFs, for the tests and the benchmark.
import { createRequire } from 'node:module';
import { privateVerif, publicVerif } from '@cloudflare/privacypass-ts';
import { decaf448_oprf } from '@noble/curves/ed448.js';
import { ristretto255_oprf } from '@noble/curves/ed25519.js';
import { p256_oprf, p384_oprf, p521_oprf } from '@noble/curves/nist.js';

export const NOBLE = {
  'ristretto255-SHA512': ristretto255_oprf,
  'decaf448-SHAKE256': decaf448_oprf,
  'P256-SHA256': p256_oprf,
  'P384-SHA384': p384_oprf,
  'P521-SHA512': p521_oprf,
};

export async function loadVirgil() {
  const { fetch } = globalThis;
  // Where there is a `fetch`, its loader passes that the path of its WebAssembly.
  globalThis.fetch = undefined;
  try {
    const { Pythia } = await createRequire(import.meta.url)('@virgilsecurity/core-pythia')();
    Pythia.configure();
    return Pythia;
  } finally {
    globalThis.fetch = fetch;
  }
}

/** The three roles of privacypass-ts for token type 1 or 2, with a new key, on bytes. */
export async function cloudflareRoles(tokenType) {
  if (tokenType === 1) {
    const { privateKey, publicKey } = await privateVerif.keyGen();
    const issuer = new privateVerif.Issuer('issuer.example', privateKey, publicKey);
    return {
      ...{ issuer, publicKey, secretKey: privateKey },
      client: () => new privateVerif.Client(),
      issue: async (request) =>
        (await issuer.issue(privateVerif.TokenRequest.deserialize(request))).serialize(),
    };
  }
  const { BLIND_RSA, BlindRSAMode, Client, Issuer, TokenRequest } = publicVerif;
  const size = { modulusLength: 2048, publicExponent: Uint8Array.of(1, 0, 1) };
  const { privateKey, publicKey } = await Issuer.generateKey(BlindRSAMode.PSS, size);
  const issuer = new Issuer(BlindRSAMode.PSS, 'issuer.example', privateKey, publicKey);
  return {
    issuer,
    publicKey: await publicVerif.getPublicKeyBytes(publicKey),
    secretKey: new Uint8Array(await crypto.subtle.exportKey('pkcs8', privateKey)),
    client: () => new Client(BlindRSAMode.PSS),
    issue: async (request) =>
      (await issuer.issue(TokenRequest.deserialize(BLIND_RSA, request))).serialize(),
  };
}
