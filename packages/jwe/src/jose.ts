// RSA-OAEP, AES key wrap, AES-GCM key wrap and PBES2, which `jose` does. Loaded only for those.
import { decryptionFailed } from '@ptk/core';
import * as jose from 'jose';
import type { Alg, Enc } from './algorithms.js';
import { invalid, invalidKey, unsupported } from './errors.js';
import { bytesOf, criticalNames, type Header } from './header.js';
import { NOT_DEFLATE, tooLarge } from './inflate.js';
import type { Members } from './json.js';
import { NONE } from './kdf.js';
import type { Material } from './keys.js';
import type { Limits } from './limits.js';
import type { Message, Recipient } from './message.js';
import { pbes2CountOf } from './plan.js';

type JoseKey = Exclude<Material, { type: 'ecdh' }>;

const PUBLIC = ['kty', 'n', 'e'];
const SECRET = [...PUBLIC, 'd', 'p', 'q', 'dp', 'dq', 'qi'];

/** SPKI or PKCS #8. Undefined if it is no RSA key. */
export async function readRsaPem(text: string): Promise<object | undefined> {
  const [pem, label] =
    /-----BEGIN (PUBLIC|PRIVATE) KEY-----[^-]+-----END \1 KEY-----/.exec(text) ?? [];
  if (text.includes('-----BEGIN RSA ')) {
    throw unsupported(
      'this RSA key is in PKCS #1; convert it first: openssl pkey -in KEY -out NEW',
    );
  }
  if (!pem) return undefined;
  const read = label === 'PUBLIC' ? jose.importSPKI : jose.importPKCS8;
  return read(pem, 'RSA-OAEP', { extractable: true }).then(jose.exportJWK, () => undefined);
}

const imported = new WeakMap<Members, Map<string, jose.CryptoKey>>();

async function importKey(
  key: JoseKey,
  alg: Alg,
  names: string[],
): Promise<jose.CryptoKey | Uint8Array> {
  if (key.type !== 'RSA') return key.secret;
  const known = imported.get(key.jwk) ?? new Map<string, jose.CryptoKey>();
  imported.set(key.jwk, known);
  const id = `${alg.id} ${names}`;
  if (!known.has(id)) {
    const jwk = Object.fromEntries(names.map((name) => [name, key.jwk[name]]));
    const rsa = (await jose.importJWK(jwk, alg.id).catch(() => undefined)) as
      | jose.CryptoKey
      | undefined;
    if (!rsa) throw invalidKey(`the RSA key is malformed; it needs ${names.join(', ')}`);
    const { modulusLength = 0 } = rsa.algorithm as { modulusLength?: number };
    if (modulusLength < 2048)
      throw invalidKey(`an RSA key needs 2048 bits or more, not ${modulusLength}`);
    known.set(id, rsa);
  }
  return known.get(id) as jose.CryptoKey;
}

/** jose has no call for key management alone, so it encrypts nothing under the message's CEK. */
export async function wrapByJose(
  key: JoseKey,
  alg: Alg,
  enc: Enc,
  cek: Uint8Array,
): Promise<{ parameters: Header; encryptedKey: Uint8Array }> {
  const jwe = await new jose.FlattenedEncrypt(NONE)
    .setProtectedHeader({ alg: alg.id, enc: enc.id })
    .setKeyManagementParameters(alg.keyType === 'passphrase' ? { p2c: pbes2CountOf(alg) } : {})
    .setContentEncryptionKey(cek)
    .encrypt(await importKey(key, alg, PUBLIC))
    .catch((cause) => {
      throw unsupported(
        `${alg.id} with ${enc.id} does not work with this key here: ${cause.message}`,
      );
    });
  const { enc: _, ...parameters } = jose.decodeProtectedHeader(jwe);
  return { parameters, encryptedKey: bytesOf({ ...jwe }, 'encrypted_key') };
}

/** The plaintext, inflated. The caller has checked the headers and the limits. */
export async function openByJose(
  message: Message,
  { entry }: Recipient,
  key: JoseKey,
  alg: Alg,
  limits: Limits,
): Promise<Uint8Array> {
  const { shared, protectedHeader, iv, tag } = message;
  const secretKey = await importKey(key, alg, SECRET);
  if (iv.length === 0 || tag.length === 0) throw decryptionFailed();
  try {
    const { plaintext } = await jose.flattenedDecrypt(
      { ...shared, ...entry } as jose.FlattenedJWE,
      secretKey,
      {
        keyManagementAlgorithms: [alg.id],
        crit: Object.fromEntries(criticalNames(protectedHeader).map((name) => [name, true])),
        maxPBES2Count: limits.pbes2Count,
        maxDecompressedLength: limits.inflatedSize,
      },
    );
    return plaintext;
  } catch (error) {
    // These two come after the tag has held. jose gives them one code.
    const { message: reason } = error as Error;
    if (reason.startsWith('Decompressed')) throw tooLarge(limits);
    if (reason.startsWith('Failed to decompress')) throw invalid(NOT_DEFLATE);
    if (error instanceof jose.errors.JOSENotSupported) throw unsupported(reason);
    throw decryptionFailed();
  }
}
