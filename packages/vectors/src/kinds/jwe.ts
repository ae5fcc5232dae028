import { decodeWrappedKey, decrypt, type Profile, unwrapKey } from '@ptk/jwe';
import { withRandomness } from '@ptk/jwe/testing';
import { type CurveName, importKey, type Jwk } from '@ptk/keys';
import { parseJson } from '../json.js';
import { defineKind } from '../kind.js';
import { jweSamples } from './jwe-samples.js';

/** A suite is the type of the recipient's key. */
const KEY_TYPES = ['X25519', 'X448', 'P-256', 'P-384', 'P-521', 'secp256k1', 'RSA', 'oct'];

export const suiteOf = (type: string): string => `jwe-${type.toLowerCase().replace('-', '')}`;

const CONTEXT = ['sender', 'tag', 'profile'] as const;

const aries = (profile: string) => profile as 'aries';

const parseJwk = (text: string, name: string) => parseJson(text, name) as Jwk;

export const jwe = defineKind({
  id: 'jwe',
  // The platform chooses what JWE runs on.
  suites: KEY_TYPES.map((type) => ({ id: suiteOf(type), aliases: [], backends: ['auto'] })),
  refusesUnsupported: true,
  load: (suite) => KEY_TYPES.find((type) => suiteOf(type) === suite) as CurveName | 'RSA' | 'oct',
  members: {
    key: 'text',
    sender: 'text',
    profile: 'text',
    jwe: 'text',
    plaintext: 'bytes',
    aad: 'bytes',
    alg: 'text',
    enc: 'text',
    epk: 'text',
    ephemeralKey: 'text',
    apu: 'bytes',
    apv: 'bytes',
    tag: 'bytes',
    cek: 'bytes',
    encryptedKey: 'bytes',
    ariesJson: 'text',
  },
  // The key alone chooses the code that runs, so the report would name the wrong suite.
  flaw({ key }, suite) {
    const jwk = parseJwk(key as string, 'a key');
    const type = jwk?.crv ?? jwk?.kty;
    return typeof type === 'string' && suiteOf(type) === suite
      ? undefined
      : `has no key of ${suite}`;
  },
  operations: {
    decrypt: {
      inputs: ['jwe', 'key'],
      optional: ['sender', 'profile'],
      outputs: ['plaintext', 'aad'],
      refuses: true,
      async run(_, { jwe, key, sender, profile }) {
        const { plaintext, aad } = await decrypt(jwe, {
          keys: key,
          from: sender,
          profile: profile as Profile,
        });
        return { plaintext, aad };
      },
    },
    unwrapKey: {
      inputs: ['alg', 'epk', 'encryptedKey', 'key'],
      optional: ['enc', 'apu', 'apv', ...CONTEXT],
      outputs: ['cek'],
      refuses: true,
      async run(_, { key, sender, tag, profile, epk, ...wrapped }) {
        const options = { key, from: sender, tag, profile: aries(profile) };
        return { cek: await unwrapKey({ ...wrapped, epk: parseJwk(epk, 'epk') }, options) };
      },
    },
    wrapKey: {
      inputs: ['alg', 'ephemeralKey', 'cek', 'key'],
      optional: ['apu', 'apv', ...CONTEXT],
      outputs: ['encryptedKey'],
      async run(_, { ephemeralKey, cek, key, sender, profile, ...rest }) {
        const { wrapKey } = withRandomness({ ephemeralKey: await importKey(ephemeralKey) });
        const options = { ...rest, to: key, from: sender, profile: aries(profile) };
        return { encryptedKey: (await wrapKey(cek, options)).encryptedKey };
      },
    },
    unwrapAriesJson: {
      inputs: ['ariesJson', 'key'],
      optional: CONTEXT,
      outputs: ['cek'],
      async run(_, { ariesJson, key, sender, tag, profile }) {
        const options = { key, from: sender, tag, profile: aries(profile) };
        return { cek: await unwrapKey(await decodeWrappedKey(ariesJson), options) };
      },
    },
  },
  samples: jweSamples,
});
