import { loadGroup } from '@ptk/group';
import { getHash } from '@ptk/hash';
import { describe, expect, test } from 'vitest';
import { backendsOf, bytes, hex, ptkError, shipped, testPublished, utf8 } from '#support/vectors';
import { expandMessageXmd } from '../dist/hash-to-field.js';

const FILES = {
  edwards25519: 'edwards25519_XMD_SHA-512_ELL2',
  p256: 'P256_XMD_SHA-256_SSWU',
  secp256k1: 'secp256k1_XMD_SHA-256_SSWU',
};

function encodeAffine(id, point) {
  const [x, y] = [BigInt(point.x), BigInt(point.y)];
  const digits = (n) => n.toString(16).padStart(64, '0');
  if (id !== 'edwards25519') return `0${2n + (y & 1n)}${digits(x)}`;
  return hex(bytes(digits(y + ((x & 1n) << 255n))).reverse());
}

for (const { suite: id, producer, cases } of shipped('groups.json')) {
  describe.each(backendsOf(id))(`${id} on %s`, async (backend) => {
    const group = await loadGroup(id, { backend });

    for (const [kind, call] of [
      ['RO', 'hashToGroup'],
      ['NU', 'encodeToGroup'],
    ]) {
      testPublished('RFC 9380', `hash-to-curve/${FILES[id]}_${kind}_.json`, ({ dst, vectors }) => {
        expect(vectors).toHaveLength(5);
        for (const { msg, P } of vectors) {
          expect(hex(group[call](utf8(msg), dst).encode())).toBe(encodeAffine(id, P));
        }
      });
    }

    test.each(cases)(`${producer}, case %#`, (c) => {
      const [message, dst] = [bytes(c.message), bytes(c.dst)];
      expect(hex(group.hashToGroup(message, dst).encode())).toBe(c.hashToGroup);
      expect(hex(group.encodeToGroup(message, dst).encode())).toBe(c.encodeToGroup);
      const product = group
        .decodeElement(bytes(c.hashToGroup))
        .multiply(group.decodeScalar(bytes(c.scalar)));
      expect(hex(product.encode())).toBe(c.product);
    });
  });
}

for (const name of ['SHA256_38', 'SHA256_256', 'SHA512_38']) {
  testPublished('expand_message_xmd', `hash-to-curve/expand_message_xmd_${name}.json`, (file) => {
    expect(file.tests).toHaveLength(10);
    for (const { msg, len_in_bytes: length, uniform_bytes: expected } of file.tests) {
      expect(hex(expandMessageXmd(getHash(file.hash), utf8(msg), file.DST, Number(length)))).toBe(
        expected,
      );
    }
  });
}

test('expand_message_xmd refuses an empty tag and too long an output', () => {
  const expand = (dst, length) => () => expandMessageXmd(getHash('sha256'), utf8(''), dst, length);
  expect(expand('', 32)).toThrow(ptkError('INVALID_INPUT', /empty/));
  expect(expand('tag', 255 * 32 + 1)).toThrow(ptkError('LIMIT'));
});
