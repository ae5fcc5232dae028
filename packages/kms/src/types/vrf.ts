// ECVRF keys, in ptk's own messages.
import { PTK } from './common.js';
import { keyPair } from './key-pair.js';
import { type SchemeParams, schemeKey } from './scheme-key.js';

const library = () => import('@ptk/vrf');
const nameOf = async (scheme: string) => (await library()).getSuite(scheme).name;

export const ecvrf = keyPair<'vrf', SchemeParams>({
  ...schemeKey('ECVRF', {
    'ed25519-ell2': 'Ed25519',
    'ed25519-tai': 'Ed25519',
    'p256-sswu': 'P-256',
    'p256-tai': 'P-256',
    'p256-tai-draft06': 'P-256',
    'p256-swu-draft06': 'P-256',
    'ed25519-draft03': 'Ed25519',
    'secp256k1-tai': 'secp256k1',
  }),
  purpose: 'vrf',
  name: `${PTK}Ecvrf`,
  use: 'sig',
  takesAlg: async ({ scheme }, alg) => alg === scheme || alg === (await nameOf(scheme)),
  async secretHalf({ scheme }, key) {
    const vrf = await (await library()).loadVrf(scheme);
    return { vrf, key: vrf.importKey(key.exportSecret()) };
  },
  async publicHalf({ scheme }, key) {
    const vrf = await (await library()).loadVrf(scheme);
    vrf.validateKey(key.publicKey);
    return { vrf, key, alg: await nameOf(scheme) };
  },
});
