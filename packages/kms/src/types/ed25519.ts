// ed25519.proto.
import { message } from '../proto.js';
import { BareFormat, checked, TINK, template } from './common.js';
import { importPublic, keyPair } from './key-pair.js';
import { signatureHalves } from './signature.js';

const Public = message('Ed25519PublicKey', { version: [1, 'uint32'], point: [2, 'bytes'] });

const PARAMS = { curve: 'Ed25519', alg: 'EdDSA' } as const;

export const ed25519 = keyPair<'signature', typeof PARAMS>({
  ...signatureHalves,
  name: `${TINK}Ed25519`,
  secretField: 2,
  templates: {
    ED25519: template(new Uint8Array()),
    ED25519WithRawOutput: template(new Uint8Array(), 'RAW'),
  },
  readFormat(format) {
    checked(BareFormat.decode(format));
    return PARAMS;
  },
  formatOf: () => new Uint8Array(),
  writePublic: (_, { publicKey }) => Public.encode({ point: publicKey }),
  readPublic: async (key) => [
    PARAMS,
    await importPublic('Ed25519', checked(Public.decode(key)).point),
  ],
  takesAlg: (_, alg) => alg === 'EdDSA' || alg === 'Ed25519',
});
