// ADCNet's recorded outputs are in test-vectors/dcnet/.
import * as crypto from 'node:crypto';
import { generateKey } from '@ptk/keys';
import * as dcnet from '@ptk/sharing/dcnet';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytes, hex, ptkError, shipped, utf8 } from '#support/vectors';

const { FIELD_ORDER, fieldAdd, fieldBlinding, fieldSubtract, xorBlinding, xorVectors } = dcnet;
const [{ cases }] = shipped('dcnet/adcnet.json');
const secrets = [1, 2, 3].map((i) => new Uint8Array(34 - (i >> 1)).fill(i));
const sha3 = (...parts) => crypto.createHash('sha3-256').update(Buffer.concat(parts)).digest();

test("the prime is a prime of 385 bits, and ADCNet's modulus is the recorded one", () => {
  expect(crypto.checkPrimeSync(FIELD_ORDER)).toBe(true);
  expect(FIELD_ORDER.toString(2)).toHaveLength(385);
  expect(`${dcnet.ADCNET_MODULUS}`).toBe(cases.find((c) => c.modulus).modulus);
});

test.each([0, 2 ** 18, 2 ** 18 + 1, 2 ** 20 + 17])(
  'an XOR pad of %i bytes is one stream',
  (length) => {
    const expected = secrets.reduce(
      (sum, secret) =>
        crypto
          .createCipheriv(
            'aes-128-ctr',
            sha3(bytes('01020304'), secret).subarray(0, 16),
            new Uint8Array(16),
          )
          .update(sum),
      new Uint8Array(length),
    );
    xorBlinding(secrets, 0x01020304, length).fill(1);
    expect(Buffer.compare(xorBlinding(secrets, 0x01020304, length), expected)).toBe(0);
  },
);

test('every element of a field pad is blinded, across the whole field', () => {
  const pad = fieldBlinding(secrets.slice(0, 1), 1, 8000);
  expect(new Set([...pad, ...fieldBlinding(secrets.slice(0, 1), 2, 10)]).size).toBe(8010);
  for (const bucketOf of [(x) => (8n * x) / FIELD_ORDER, (x) => x % 8n]) {
    const counts = new Array(8).fill(0);
    for (const element of pad) counts[Number(bucketOf(element))]++;
    expect(counts.map((count) => Math.abs(count - 1000) < 120)).toEqual(new Array(8).fill(true));
  }
});

test("the servers' pads cancel the clients', in both kinds of vector", () => {
  const shared = [0, 1, 2, 3].map(() => [0, 1, 2].map(() => crypto.randomBytes(32)));
  const ofServers = [0, 1, 2].map((server) => shared.map((row) => row[server]));
  const bids = shared.map((row, i) =>
    fieldAdd([BigInt(i), FIELD_ORDER - 1n], fieldBlinding(row, 9, 2)),
  );
  const total = bids.reduce((a, b) => fieldAdd(a, b));
  expect(
    ofServers.reduce((sum, own) => fieldSubtract(sum, fieldBlinding(own, 9, 2)), total),
  ).toEqual([6n, FIELD_ORDER - 4n]);
  const pads = [...shared, ...ofServers].map((own) => xorBlinding(own, 9, 2));
  expect(xorVectors([utf8('hi'), ...pads])).toEqual(utf8('hi'));
});

test("node:crypto opens what is encrypted to ADCNet's key bytes, and agrees on secrets", async () => {
  const ecdh = crypto.createECDH('prime256v1');
  const message = await dcnet.encrypt(ecdh.generateKeys(), utf8('Hello'));
  const point = message.subarray(0, 65);
  const key = sha3(utf8('adcnet-ecies-v1'), ecdh.computeSecret(point));
  const gcm = crypto.createDecipheriv('aes-256-gcm', key, message.subarray(65, 77));
  gcm.setAAD(point).setAuthTag(message.subarray(-16));
  expect(`${gcm.update(message.subarray(77, -16))}${gcm.final()}`).toBe('Hello');

  const ours = await generateKey('P-256');
  const shared = await dcnet.sharedSecret(dcnet.encodeSecretKey(ours), ecdh.getPublicKey());
  expect(hex(shared)).toBe(hex(ecdh.computeSecret(dcnet.encodePublicKey(ours))));
});

test('a key and its bytes sign alike, and have one id', async () => {
  const key = await generateKey('Ed25519');
  const [secret, publicKey] = [dcnet.encodeSecretKey(key), dcnet.encodePublicKey(key)];
  const signature = await dcnet.sign(key, utf8('m'));
  expect(await dcnet.sign(secret, utf8('m'))).toEqual(signature);
  expect(await dcnet.verify(publicKey, signature, utf8('m'))).toEqual(utf8('m'));
  expect(dcnet.serverId(key)).toBe(dcnet.serverId(publicKey));
});

test('a message may be wiped as soon as a call is made', async () => {
  const key = await generateKey('Ed25519');
  const [first, second] = [utf8('m'), utf8('m')];
  const signing = dcnet.sign(key, first);
  first.fill(0);
  const verifying = dcnet.verify(key, await signing, second);
  second.fill(0);
  expect(await verifying).toEqual(utf8('m'));
});

test('x coordinates sort by value, and leave their argument alone', () => {
  expect(dcnet.xCoordinates(Object.freeze([100, 9, 2 ** 32 - 1, 20]))).toEqual([3, 1, 4, 2]);
});

test('any other message fails to decrypt', async () => {
  const { exchangeKey, encrypted } = cases.findLast((c) => c.encrypted);
  const message = bytes(encrypted);
  await fc.assert(
    fc.asyncProperty(
      fc.nat(message.length - 1),
      fc.integer({ min: 1, max: 255 }),
      async (i, mask) => {
        const open = (changed) => dcnet.decrypt(bytes(exchangeKey), changed);
        await expect(open(message.with(i, message[i] ^ mask))).rejects.toEqual(
          ptkError('DECRYPTION_FAILED'),
        );
        await expect(open(message.subarray(0, i))).rejects.toEqual(
          ptkError(i < 93 ? 'INVALID_INPUT' : 'DECRYPTION_FAILED'),
        );
      },
    ),
  );
});

test('a pad past a limit is refused', () => {
  expect(() => xorBlinding(secrets, 1, 2 ** 28 + 1)).toThrow(ptkError('LIMIT'));
  expect(() => fieldBlinding(secrets, 1, 2 ** 20 + 1)).toThrow(ptkError('LIMIT'));
  expect(() => xorBlinding(Array(2 ** 20 + 1), 1, 1)).toThrow(ptkError('LIMIT'));
});

test('bad arguments are refused', async () => {
  for (const call of [
    () => xorBlinding(secrets[0], 1, 1),
    () => xorBlinding(secrets, -1, 1),
    () => xorBlinding(secrets, 1, 1.5),
    () => xorVectors([]),
    () => xorVectors([utf8('a'), utf8('ab')]),
    () => fieldAdd(1, 2),
    () => fieldAdd([1n], [1n, 2n]),
    () => fieldSubtract(1n, [1n]),
    () => fieldSubtract(1n, 1n, 7),
  ]) {
    expect(call, `${call}`).toThrow(ptkError('INVALID_INPUT'));
  }
  const [signing, exchange] = [await generateKey('Ed25519'), await generateKey('P-256')];
  for (const call of [
    () => dcnet.sign(exchange, utf8('m')),
    () => dcnet.sign(signing.publicKey, utf8('m')),
    () => dcnet.encrypt(signing, utf8('m')),
    () => dcnet.decrypt(exchange.toPublic(), new Uint8Array(100)),
    async () => dcnet.serverId(exchange),
  ]) {
    await expect(call(), `${call}`).rejects.toEqual(ptkError('INVALID_KEY'));
  }
});
