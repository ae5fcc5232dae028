// What `jose` does: importing RSA keys, and wrapping a CEK by RSA-OAEP, AES, AES-GCM or PBES2. It is
// loaded only for those.
import { parseBase64 } from '@ptk/core';
import { bytesToInteger, checkLimit, invalidKey, unsupported } from '@ptk/core/internal';
import * as jose from 'jose';
import { ENCS, type Enc, type Other } from './algorithms.js';
import { bytesOf, type Header } from './header.js';
import type { Members } from './json.js';
import { NONE } from './kdf.js';
import type { Material } from './key.js';

const PUBLIC = ['kty', 'n', 'e'];
const SECRET = [...PUBLIC, 'd', 'p', 'q', 'dp', 'dq', 'qi'];

/** SPKI or PKCS #8. Undefined if it is no RSA key. */
export async function readRsaPem(text: string): Promise<object | undefined> {
  const [pem, label] =
    /-----BEGIN (PUBLIC|PRIVATE) KEY-----[^-]+-----END \1 KEY-----/.exec(text) ?? [];
  if (text.includes('-----BEGIN RSA ')) {
    throw unsupported(
      'this RSA key is in PKCS #1; convert it first: openssl pkey [-pubin] -in KEY -out NEW',
    );
  }
  if (!pem) return undefined;
  const read = label === 'PUBLIC' ? jose.importSPKI : jose.importPKCS8;
  return read(pem, 'RSA-OAEP', { extractable: true }).then(jose.exportJWK, () => undefined);
}

/** OpenSSL's own limit. */
const MAX_BITS = 16_384;

/** RFC 8017, section 3.1. WebCrypto takes any exponent, and under 1 the CEK is there for all to read. */
function checkPublicNumbers(key: Members): void {
  const [n = 0n, e = 0n] = [key.n, key.e].map((text) => {
    const bytes = typeof text === 'string' ? parseBase64(text) : undefined;
    if (!bytes) throw invalidKey('the RSA key is malformed; it needs "n" and "e" in base64url');
    return bytesToInteger(bytes, 'big-endian');
  });
  const bits = n.toString(2).length;
  checkLimit('the RSA modulus', bits, MAX_BITS, 'bits');
  if (bits < 2048) throw invalidKey(`an RSA key needs 2048 bits or more, not ${bits}`);
  if (n % 2n === 0n || e % 2n === 0n || e < 3n || e >= n) {
    throw invalidKey('an RSA key needs an odd modulus, and an odd exponent of 3 or more below it');
  }
}

const imported = new WeakMap<Members, Map<string, jose.CryptoKey>>();

export async function importRsa(
  key: Members,
  alg: Other,
  kind: 'public' | 'secret',
): Promise<jose.CryptoKey> {
  const names = kind === 'public' ? PUBLIC : SECRET;
  const known = imported.get(key) ?? new Map<string, jose.CryptoKey>();
  imported.set(key, known);
  const id = `${alg.id} ${kind}`;
  if (!known.has(id)) {
    checkPublicNumbers(key);
    const jwk = Object.fromEntries(names.map((name) => [name, key[name]]));
    const rsa = (await jose.importJWK(jwk, alg.id).catch(() => undefined)) as
      | jose.CryptoKey
      | undefined;
    if (!rsa) throw invalidKey(`the RSA key is malformed; it needs ${names.join(', ')}`);
    known.set(id, rsa);
  }
  return known.get(id) as jose.CryptoKey;
}

/** jose has no call for key management alone, so it encrypts nothing under the message's CEK. */
export async function wrapByJose(
  key: Exclude<Material, { type: 'ecdh' }>,
  alg: Other,
  enc: Enc,
  cek: Uint8Array,
): Promise<{ parameters: Header; encryptedKey: Uint8Array }> {
  // Only the length of the enc's key matters here, and jose lacks XC20P.
  const sameLength = ENCS.find(({ keyLength }) => keyLength === enc.keyLength) as Enc;
  const jwe = await new jose.FlattenedEncrypt(NONE)
    .setProtectedHeader({ alg: alg.id, enc: sameLength.id })
    .setKeyManagementParameters({ p2c: alg.pbkdf2?.count })
    .setContentEncryptionKey(cek)
    .encrypt(key.type === 'RSA' ? await importRsa(key.jwk, alg, 'public') : key.secret)
    .catch((cause) => {
      throw unsupported(
        `${alg.id} with ${enc.id} does not work with this key here: ${cause.message}`,
      );
    });
  const { enc: _, ...parameters } = jose.decodeProtectedHeader(jwe);
  return { parameters, encryptedKey: bytesOf({ ...jwe }, 'encrypted_key') };
}
