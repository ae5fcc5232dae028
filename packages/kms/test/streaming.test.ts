import { randomBytes } from 'node:crypto';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { Keyset } from '@ptk/kms';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hex, ptkError } from '#support/vectors';
import { AD, flipped, piped } from './helpers.js';

const FAILED = ptkError('DECRYPTION_FAILED');
const data = new Uint8Array(randomBytes(13_000));

describe.each([
  ['AES256_GCM_HKDF_4KB', 40, 16],
  ['AES128_CTR_HMAC_SHA256_4KB', 24, 32],
])('%s', async (template, header, tag) => {
  const keyset = await Keyset.generate(template);
  const { encrypt } = keyset.streamingAead();
  const { decrypt } = (await keyset.rotate('AES256_GCM_HKDF_1MB')).streamingAead();
  const sealed = await piped(encrypt(AD), data);

  test("any length, in any chunks, has Tink's size and comes back", async () => {
    const boundary = fc
      .tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: -1, max: 1 }))
      .map(([n, off]) => n * (4096 - tag) - header + off);
    const size = fc.oneof(fc.integer({ min: 30, max: 9000 }), fc.constantFrom(4096, 4096 - tag));
    await fc.assert(
      fc.asyncProperty(fc.oneof(boundary, fc.nat(13_000)), size, size, async (length, a, b) => {
        const output = await piped(encrypt(AD), data.subarray(0, length), a);
        const segments = Math.ceil((length + header) / (4096 - tag));
        expect(output.length).toBe(header + length + segments * tag);
        expect(hex(await piped(decrypt(AD), output, b))).toBe(hex(data.subarray(0, length)));
      }),
    );
  });

  test('a stream that is cut, extended, reordered or changed fails', async () => {
    const segment = (i) => sealed.subarray(4096 * i, 4096 * (i + 1));
    const inOrder = (...order) => Buffer.concat(order.map(segment));
    const cuts = [0, 1, header, header + tag, 4095, 4096, 4097, 4096 + tag, 8192, 12_288, -1];
    for (const bad of [
      ...cuts.map((length) => sealed.subarray(0, length)),
      ...[0, 1, header - 1, header, 5000, -1].map((i) => flipped(sealed, i)),
      ...[inOrder(0, 2, 1, 3), inOrder(0, 1, 3), inOrder(0, 1, 1, 2, 3), inOrder(0, 1, 2, 3, 3)],
      Uint8Array.of(...sealed, 0),
    ]) {
      await expect(piped(decrypt(AD), bad, 1000)).rejects.toEqual(FAILED);
    }
    await expect(piped(decrypt(), sealed)).rejects.toEqual(FAILED);
  });

  test('the writer may use its buffer again', async () => {
    const { readable, writable } = encrypt(AD);
    const output = buffer(readable);
    const [writer, chunk] = [writable.getWriter(), new Uint8Array(6500)];
    for (const start of [0, 6500]) {
      chunk.set(data.subarray(start, start + 6500));
      await writer.write(chunk);
    }
    chunk.fill(0);
    await writer.close();
    expect(hex(await piped(decrypt(AD), await output))).toBe(hex(data));
  });

  test("it works in Node's pipeline", async () => {
    expect(hex(await pipeline(Readable.from([data]), encrypt(), decrypt(), buffer))).toBe(
      hex(data),
    );
  });
});
