import { generateKey } from '@ptk/keys';
import { ptkError, utf8 } from '#support/vectors';

export const CURVES = ['X25519', 'X448', 'P-256', 'P-384', 'P-521', 'secp256k1'];
export const WRAPS = ['+A128KW', '+A192KW', '+A256KW', '+XC20PKW'];
export const CBC = ['A128CBC-HS256', 'A192CBC-HS384', 'A256CBC-HS512'];
export const GCM = ['A128GCM', 'A192GCM', 'A256GCM'];

export const MESSAGE = utf8('Three people know this.');

/** The one error of a decryption that got as far as the keys. */
export const FAILED = ptkError(
  'DECRYPTION_FAILED',
  /^decryption failed: a key is not the right one, or the data was changed$/,
);

/** Alice, Bob and Carol. `id` gives a name's kid. */
export async function parties(curve, id = () => undefined) {
  const [alice, bob, carol] = await Promise.all(
    ['alice', 'bob', 'carol'].map((name) => generateKey(curve, { kid: id(name) })),
  );
  return { alice, bob, carol };
}

export const b64 = (data) => Buffer.from(data).toString('base64url');
export const unb64 = (text) => new Uint8Array(Buffer.from(text, 'base64url'));
export const secretJwk = (key) => key.exportJwk({ secret: true });

/** A compact JWE with other members in its protected header. Its tag no longer holds. */
export function withHeader(jwe, members) {
  const [header, ...rest] = jwe.split('.');
  return [
    b64(JSON.stringify({ ...JSON.parse(Buffer.from(header, 'base64url')), ...members })),
    ...rest,
  ].join('.');
}
