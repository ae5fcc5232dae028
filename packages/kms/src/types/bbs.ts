// BBS+ in Aries' bbs.proto, and the IETF schemes in ptk's own messages.
import type { Key } from '@ptk/keys';
import { message } from '../proto.js';
import { ARIES, checked, oneOf, PTK, SHA256, template } from './common.js';
import { importPublic, keyPair } from './key-pair.js';
import { type SchemeParams, schemeKey } from './scheme-key.js';

const load = async ({ scheme }: SchemeParams) => (await import('@ptk/bbs')).loadBbs(scheme);

const halves = {
  purpose: 'bbs',
  use: 'sig',
  async takesAlg({ scheme }: SchemeParams, alg: string) {
    const { id, aliases } = (await import('@ptk/bbs')).getSuite(scheme);
    return alg === id || aliases.includes(alg);
  },
  async secretHalf(params: SchemeParams, key: Key) {
    const bbs = await load(params);
    return { bbs, key: await bbs.importKey(key.exportSecret()) };
  },
  publicHalf: async (params: SchemeParams, key: Key) => ({
    bbs: await load(params),
    key,
    alg: params.scheme,
  }),
} as const;

const curve = 'BLS12381G2';

export const bbs = keyPair<'bbs', SchemeParams>({
  ...halves,
  ...schemeKey('BBS', { 'bls12-381-sha-256': curve, 'bls12-381-shake-256': curve }),
  name: `${PTK}Bbs`,
});

const Params = message('BBSParams', {
  hash: [1, 'uint32'],
  curve: [2, 'uint32'],
  group: [3, 'uint32'],
});
const Public = message('BBSPublicKey', {
  version: [1, 'uint32'],
  params: [2, Params],
  point: [3, 'bytes'],
});
const Format = message('BBSKeyFormat', { params: [1, Params] });

/** BLS12-381 with keys in G2. The hash only took part in making Aries' keys. */
const params = { hash: SHA256, curve: 1, group: 2 };

function read(stated: typeof params): SchemeParams {
  return {
    scheme: oneOf('group', { [params.group]: 'bbs-plus' }, stated.group),
    curve: oneOf('curve', { [params.curve]: curve } as const, stated.curve),
  };
}

export const bbsPlus = keyPair<'bbs', SchemeParams>({
  ...halves,
  name: `${ARIES}BBS`,
  templates: { BBS_PLUS: template(Format.encode({ params }), 'RAW') },
  readFormat: (format) => read(Format.decode(format).params),
  formatOf: (key) => Format.encode(Public.decode(key)),
  describe: (key) => ({ suite: read(checked(Public.decode(key)).params).scheme }),
  writePublic: (_, key) => Public.encode({ params, point: key.publicKey }),
  async readPublic(encoded) {
    const decoded = checked(Public.decode(encoded));
    return [read(decoded.params), await importPublic(curve, decoded.point)];
  },
});
