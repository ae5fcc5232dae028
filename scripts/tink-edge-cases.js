// Writes test-vectors/tink/edge-cases.json: keysets that break one rule each, beside outputs that
// hold but for that rule. It uses node:crypto and nothing of ptk, and is deterministic.
import { createCipheriv, createHmac } from 'node:crypto';
import { writeEdgeCases } from './vector-file.js';

const varint = (n) => (n < 128 ? [n] : [128 + (n % 128), ...varint(Math.floor(n / 128))]);

/** A protobuf message of `{ field number: a number or bytes }`. */
const message = (fields) =>
  Buffer.from(
    Object.entries(fields).flatMap(([number, value]) =>
      typeof value === 'number'
        ? [8 * number, ...varint(value)]
        : [8 * number + 2, ...varint(value.length), ...value],
    ),
  );

const hex = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part))).toString('hex');
const secret = (size) => Buffer.alloc(size, 7);
const MESSAGE = Buffer.from('Hello');
const TINK = 'type.googleapis.com/google.crypto.tink.';
const [SHA1, SHA256] = [1, 3];

const keyOf = (type, value) => ({
  keyData: { typeUrl: TINK + type, value: value.toString('base64'), keyMaterialType: 'SYMMETRIC' },
  status: 'ENABLED',
  keyId: 1,
  outputPrefixType: 'RAW',
});
const keysetOf = (...key) => JSON.stringify({ primaryKeyId: 1, key });

function mac({ hash = SHA256, tagSize = 16, keySize = 16 }) {
  const key = secret(keySize);
  const value = message({ 2: message({ 1: hash, 2: tagSize }), 3: key });
  const tag = createHmac(hash === SHA1 ? 'sha1' : 'sha256', key)
    .update(MESSAGE)
    .digest();
  return {
    keyset: keysetOf(keyOf('HmacKey', value)),
    message: hex(MESSAGE),
    signature: hex(tag.subarray(0, tagSize)),
  };
}

function ctrHmac({ ivSize = 12, tagSize = 10, macKeySize = 16 }) {
  const [iv, macKey] = [Buffer.alloc(ivSize), secret(macKeySize)];
  const body = createCipheriv('aes-128-ctr', secret(16), Buffer.alloc(16)).update(MESSAGE);
  const tag = createHmac('sha256', macKey).update(Buffer.concat([iv, body, Buffer.alloc(8)]));
  const value = message({
    2: message({ 2: message({ 1: ivSize }), 3: secret(16) }),
    3: message({ 2: message({ 1: SHA256, 2: tagSize }), 3: macKey }),
  });
  return {
    keyset: keysetOf(keyOf('AesCtrHmacAeadKey', value)),
    associatedData: '',
    ciphertext: hex(iv, body, tag.digest().subarray(0, tagSize)),
  };
}

const value = message({ 3: secret(16) });
const key = keyOf('AesGcmKey', value);
const data = message({ 1: Buffer.from(key.keyData.typeUrl), 2: value, 3: 1 });
const encoded = message({ 1: data, 2: 1, 3: 1, 4: 3 });
const binary = (length) => hex([0x08, 1, 0x12], varint(length), encoded);

const refused = (cases) => Object.entries(cases).map(([reject, inputs]) => ({ ...inputs, reject }));
const sound = (inputs, outputs) => ({
  comment: 'what the cases below change',
  ...inputs,
  ...outputs,
});

writeEdgeCases('tink', 'scripts/tink-edge-cases.js', [
  {
    suite: 'tink-keyset',
    cases: [
      sound({ keyset: keysetOf(key) }, { binary: binary(encoded.length) }),
      ...refused({
        'a length with bit 32 set': { binary: binary(2 ** 32 + encoded.length) },
        'a length past the end': { binary: binary(encoded.length + 1) },
        'no keys': { keyset: keysetOf() },
        'two keys with one id': { keyset: keysetOf(key, key) },
        'a disabled primary': { keyset: keysetOf({ ...key, status: 'DISABLED' }) },
        'an unknown status': { keyset: keysetOf(key, { ...key, keyId: 2, status: 4 }) },
        'an unknown prefix': { keyset: keysetOf({ ...key, outputPrefixType: 0 }) },
        'an enabled key without data': { keyset: keysetOf({ ...key, keyData: undefined }) },
        'an enabled key with empty data': { keyset: keysetOf({ ...key, keyData: {} }) },
        'a member in neither spelling': { keyset: keysetOf(key).replace('KeyId', '_keyId') },
      }),
    ],
  },
  {
    suite: 'tink-mac',
    cases: [
      sound(mac({}), { valid: true }),
      ...refused({
        'a key of 15 bytes': mac({ keySize: 15 }),
        'a tag of 9 bytes': mac({ tagSize: 9 }),
        'a tag of no bytes': mac({ tagSize: 0 }),
        'a tag size above that of SHA-1': mac({ hash: SHA1, tagSize: 21 }),
      }),
    ],
  },
  {
    suite: 'tink-aead',
    cases: [
      sound(ctrHmac({}), { message: hex(MESSAGE) }),
      ...refused({
        'an IV of 11 bytes': ctrHmac({ ivSize: 11 }),
        'a tag of 9 bytes': ctrHmac({ tagSize: 9 }),
        'an HMAC key of 15 bytes': ctrHmac({ macKeySize: 15 }),
      }),
    ],
  },
]);
