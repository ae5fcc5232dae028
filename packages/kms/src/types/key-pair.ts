// What the asymmetric key types share. A secret key's message holds its public key's message.

import { concatBytes, equalBytes, parseBase64Url } from '@ptk/core';
import { invalidKey } from '@ptk/core/internal';
import type { CurveName, Jwk, Key } from '@ptk/keys';
import type { KeyTypeFor, Later, PublicHalves, Scheme, SecretHalves } from '../key-type.js';
import { message } from '../proto.js';
import { checked } from './common.js';

type Bytes = Uint8Array;

/** EllipticCurveType. */
export const NIST_CURVES: Record<number, CurveName> = { 2: 'P-256', 3: 'P-384', 4: 'P-521' };

export const FIELD_SIZES: Partial<Record<CurveName, number>> = {
  'P-256': 32,
  'P-384': 48,
  'P-521': 66,
  secp256k1: 32,
};

const keys = () => import('@ptk/keys');

export const importPublic = async (curve: CurveName, bytes: Bytes): Promise<Key> =>
  (await keys()).importKey(bytes, { curve, kind: 'public', format: 'raw' });

/** Writers add a zero byte to an integer, or strip its own. Other curves have strings of bytes. */
function atFullWidth(curve: CurveName, integer: Bytes): Bytes {
  const size = FIELD_SIZES[curve];
  if (!size) return integer;
  const start = integer.findIndex((byte) => byte !== 0);
  const digits = integer.subarray(start < 0 ? integer.length : start);
  if (digits.length > size) throw invalidKey(`it has an integer that is too long for ${curve}`);
  return concatBytes(new Uint8Array(size - digits.length), digits);
}

export const importPoint = (curve: CurveName, { x, y }: { x: Bytes; y: Bytes }): Promise<Key> =>
  importPublic(curve, concatBytes(Uint8Array.of(4), atFullWidth(curve, x), atFullWidth(curve, y)));

export const coordinatesOf = ({ x, y }: Jwk) => ({
  x: parseBase64Url(x ?? '') as Bytes,
  y: parseBase64Url(y ?? '') as Bytes,
});

/** RFC 9180, section 7.1.1: SerializePublicKey. */
export function uncompressed(jwk: Jwk): Bytes {
  const { x, y } = coordinatesOf(jwk);
  return jwk.kty === 'OKP' ? x : concatBytes(Uint8Array.of(4), x, y);
}

/** `Params` is what a format and a public key both say. */
interface Pair<P extends keyof PublicHalves, Params extends { curve: CurveName }> {
  readonly purpose: P;
  /** The type URL, before `PrivateKey` or `PublicKey`. */
  readonly name: string;
  readonly templates: KeyTypeFor<P>['templates'];
  /** The field of the secret. The public key has the other of 2 and 3. */
  readonly secretField?: 2 | 3;
  readonly writeSecret?: (secret: Bytes) => Bytes;
  readFormat(format: Bytes): Params;
  formatOf(publicKey: Bytes): Bytes;
  readonly describe?: (publicKey: Bytes) => Scheme;
  writePublic(params: Params, key: Key): Bytes;
  readPublic(publicKey: Bytes): Promise<[Params, Key]>;
  /** What an imported JWK may give as its `use`, and as its `alg`. */
  readonly use: 'sig' | 'enc';
  takesAlg(params: Params, alg: string): Later<boolean>;
  secretHalf(params: Params, key: Key): Later<SecretHalves[P]>;
  publicHalf(params: Params, key: Key): Later<PublicHalves[P]>;
}

export function keyPair<P extends keyof PublicHalves, Params extends { curve: CurveName }>(
  pair: Pair<P, Params>,
): KeyTypeFor<P> {
  const { purpose, name, templates, secretField = 3, writeSecret = (secret) => secret } = pair;
  const fields = { publicKey: [5 - secretField, 'bytes'], secret: [secretField, 'bytes'] } as const;
  const Private = message('secret key', { version: [1, 'uint32'], ...fields });

  const write = (params: Params, key: Key): Bytes =>
    Private.encode({
      publicKey: pair.writePublic(params, key),
      secret: writeSecret(key.exportSecret()),
    });

  const publicHalf = {
    typeUrl: `${name}PublicKey`,
    describe: pair.describe,
    extract: (key: Bytes) => checked(Private.decode(key)).publicKey,
    load: async (key: Bytes) => pair.publicHalf(...(await pair.readPublic(key))),
  };

  return {
    typeUrl: `${name}PrivateKey`,
    purpose,
    templates,
    public: publicHalf as KeyTypeFor<P>['public'],

    formatOf: (key) => pair.formatOf(publicHalf.extract(key)),

    async generate(format) {
      const params = pair.readFormat(format);
      return write(params, await (await keys()).generateKey(params.curve));
    },

    async import(format, source) {
      const params = pair.readFormat(format);
      const key = await (await keys()).importKey(source, { curve: params.curve, kind: 'secret' });
      const { use = pair.use, alg, key_ops = [] } = key.metadata;
      const uses = [use, ...key_ops.map((name) => (/^(sign|verify)$/.test(name) ? 'sig' : 'enc'))];
      const isOurs = uses.every((each) => each === pair.use);
      if (isOurs && (alg === undefined || (await pair.takesAlg(params, alg)))) {
        return write(params, key);
      }
      throw invalidKey('its JWK marks it for something else, and a key serves one purpose');
    },

    async load(encoded) {
      const { publicKey, secret } = checked(Private.decode(encoded));
      const [params, stated] = await pair.readPublic(publicKey);
      const { curve } = params;
      const options = { curve, kind: 'secret', format: 'raw' } as const;
      const key = await (await keys()).importKey(atFullWidth(curve, secret), options);
      if (key.kind === 'secret' && equalBytes(key.publicKey, stated.publicKey)) {
        return pair.secretHalf(params, key);
      }
      throw invalidKey('its public part does not belong to its secret part');
    },
  };
}
