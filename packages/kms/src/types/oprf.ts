// Keys of RFC 9497, in ptk's own messages. Two of its groups have no form in @ptk/keys.

import { equalBytes } from '@ptk/core';
import { invalidKey, unsupported } from '@ptk/core/internal';
import type { Mode, OprfKey } from '@ptk/oprf';
import type { KeyTypeFor } from '../key-type.js';
import { message } from '../proto.js';
import { checked, PTK } from './common.js';
import { Format, Public, templatesOf } from './scheme-key.js';

const SUITES = [
  'ristretto255-SHA512',
  'decaf448-SHAKE256',
  'P256-SHA256',
  'P384-SHA384',
  'P521-SHA512',
];
const MODES: readonly Mode[] = ['oprf', 'voprf', 'poprf'];
const SCHEMES = MODES.flatMap((mode) =>
  SUITES.map((suite) => ({ id: `${mode}-${suite.toLowerCase()}`, mode, suite })),
);

const Private = message('secret key', {
  version: [1, 'uint32'],
  publicKey: [2, 'bytes'],
  secret: [3, 'bytes'],
});

function read(scheme: string): { mode: Mode; suite: string } {
  const found = SCHEMES.find(({ id }) => id === scheme);
  if (found) return { mode: found.mode, suite: found.suite };
  throw unsupported('its scheme is not a mode and a suite of RFC 9497');
}

async function load(scheme: string) {
  const { mode, suite } = read(scheme);
  return (await (await import('@ptk/oprf')).loadOprf(suite))[mode];
}

const write = (scheme: string, key: OprfKey): Uint8Array =>
  Private.encode({
    publicKey: Public.encode({ scheme, point: key.publicKey }),
    secret: key.exportSecret(),
  });

const extract = (key: Uint8Array): Uint8Array => checked(Private.decode(key)).publicKey;

export const oprf: KeyTypeFor<'oprf'> = {
  typeUrl: `${PTK}OprfPrivateKey`,
  purpose: 'oprf',
  templates: templatesOf(
    '',
    SCHEMES.map(({ id }) => id),
  ),
  formatOf: (key) => Format.encode(Public.decode(extract(key))),

  async generate(format) {
    const { scheme } = Format.decode(format);
    return write(scheme, (await load(scheme)).generateKey());
  },

  async import(format, source) {
    const { scheme } = Format.decode(format);
    const protocol = await load(scheme);
    // It refuses a key of another mode or suite.
    protocol.server(source as OprfKey);
    return write(
      scheme,
      ArrayBuffer.isView(source) ? protocol.importKey(source as Uint8Array) : (source as OprfKey),
    );
  },

  async load(encoded) {
    const { publicKey, secret } = checked(Private.decode(encoded));
    const { scheme, point } = checked(Public.decode(publicKey));
    const server = (await load(scheme)).server(secret);
    if (equalBytes(server.publicKey, point)) return server;
    throw invalidKey('its public part does not belong to its secret part');
  },

  public: {
    typeUrl: `${PTK}OprfPublicKey`,
    extract,
    describe: (encoded) => read(checked(Public.decode(encoded)).scheme),
    async load(encoded) {
      const { scheme, point } = checked(Public.decode(encoded));
      const { mode, suite } = read(scheme);
      // Only a client checks a public key, and that of the base mode takes none.
      (await (await import('@ptk/oprf')).loadOprf(suite)).voprf.client(point);
      return { mode, suite, publicKey: point };
    },
  },
};
