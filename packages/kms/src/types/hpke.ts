// hpke.proto: RFC 9180 in base mode, with the context as `info`. The output is enc || ciphertext.

import { invalidKey } from '@ptk/core/internal';
import type { CurveName, Key } from '@ptk/keys';
import { type Decoded, message } from '../proto.js';
import { checked, oneOf, TINK, template } from './common.js';
import type { HpkeSuite } from './hpke-suite.js';
import { importPublic, keyPair, uncompressed } from './key-pair.js';

const Params = message('HpkeParams', {
  kem: [1, 'uint32'],
  kdf: [2, 'uint32'],
  aead: [3, 'uint32'],
});
const Public = message('HpkePublicKey', {
  version: [1, 'uint32'],
  params: [2, Params],
  point: [3, 'bytes'],
});
const Format = message('HpkeKeyFormat', { params: [1, Params] });

const KEMS: Record<number, CurveName> = { 1: 'X25519', 2: 'P-256', 3: 'P-384', 4: 'P-521' };
const KDFS: Record<number, string> = { 1: 'sha256', 2: 'sha384', 3: 'sha512' };
const AEADS: Record<number, string> = {
  1: 'aes-128-gcm',
  2: 'aes-256-gcm',
  3: 'chacha20-poly1305',
};

function read(params: Decoded<typeof Params>): HpkeSuite & { params: typeof params } {
  return {
    params,
    curve: oneOf('KEM', KEMS, params.kem),
    // Tink numbers these two as the RFC does.
    kdf: [params.kdf, oneOf('KDF', KDFS, params.kdf)],
    aead: [params.aead, oneOf('AEAD', AEADS, params.aead)],
  };
}

const serialize = (key: Key): Uint8Array => uncompressed(key.exportJwk());

const templates = Object.entries(KEMS).flatMap(([number, curve]) => {
  const kem = Number(number);
  const kdf = Math.max(1, kem - 1);
  return Object.entries(AEADS).map(([aead, cipher]) => {
    const name = `DHKEM_${curve.replace('-', '')}_HKDF_${KDFS[kdf]}_HKDF_${KDFS[kdf]}_${cipher}`;
    const format = Format.encode({ params: { kem, kdf, aead: Number(aead) } });
    return [name.toUpperCase().replaceAll('-', '_'), template(format)];
  });
});

const suites = () => import('./hpke-suite.js');

export const hpke = keyPair<'hybrid', ReturnType<typeof read>>({
  purpose: 'hybrid',
  name: `${TINK}Hpke`,
  templates: Object.fromEntries(templates),
  readFormat: (format) => read(Format.decode(format).params),
  formatOf: (key) => Format.encode(Public.decode(key)),
  writePublic: ({ params }, key) => Public.encode({ params, point: serialize(key) }),
  async readPublic(encoded) {
    const { params, point } = checked(Public.decode(encoded));
    const suite = read(params);
    const key = await importPublic(suite.curve, point);
    if (point.length === serialize(key).length) return [suite, key];
    throw invalidKey('its public key must be an uncompressed point');
  },
  use: 'enc',
  takesAlg: (_, alg) => alg.startsWith('HPKE'),
  async secretHalf(ids, key) {
    const { loadSuite, recipient } = await suites();
    return recipient(await loadSuite(ids, key));
  },
  async publicHalf(ids, key) {
    const { loadSuite, sender } = await suites();
    return sender(await loadSuite(ids, key));
  },
});
