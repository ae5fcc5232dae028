// The recorded outputs of both upstream versions are in test-vectors/blindfold/.
import { randomBytes } from 'node:crypto';
import {
  add,
  ClusterKey,
  decrypt,
  encrypt,
  multiply,
  PublicKey,
  SecretKey,
  shamirsAdd,
  subtract,
} from '@ptk/sharing/blindfold';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ptkError } from '#support/vectors';
import { loadSecretbox as portable } from '../dist/blindfold/secretbox-noble.js';
import { loadSecretbox as native } from '../dist/blindfold/secretbox-node.js';
import { cluster, MATCH, OFFSET, oldDump, paillier, peer, STORE, SUM, viaJson } from './peer.js';

const KINDS = { SecretKey, ClusterKey };
const [MIN, MAX] = [-(2n ** 31n), 2n ** 31n - 1n];
const INTEGERS = [MIN, -1n, 0n, 1n, MAX];
const VALUES = [
  ...INTEGERS,
  '',
  'ÿ世🙂',
  'a'.repeat(4095),
  new Uint8Array(),
  Uint8Array.of(255, 0),
];

describe('with @nillion/blindfold 0.1.0', () => {
  test.each([
    ['SecretKey', 1, 'store'],
    ['SecretKey', 3, 'store'],
    ['ClusterKey', 2, 'store'],
    ['SecretKey', 3, 'sum'],
    ['SecretKey', 4, 'sum', 2],
    ['ClusterKey', 3, 'sum'],
    ['ClusterKey', 3, 'sum', 3],
  ])(
    '%s, %i nodes, %s: keys and ciphertexts go both ways',
    async (kind, nodes, operation, threshold) => {
      for (const maker of [KINDS, peer]) {
        const made = await maker[kind].generate(cluster(nodes), { [operation]: true }, threshold);
        const [ours, theirs] = [KINDS, peer].map((lib) => lib[kind].load(viaJson(made.dump())));
        for (const value of operation === 'sum' ? INTEGERS : VALUES) {
          expect(await peer.decrypt(theirs, viaJson(await encrypt(ours, value)))).toEqual(value);
          expect(await decrypt(ours, await peer.encrypt(theirs, value))).toEqual(value);
        }
      }
    },
  );

  test.each([1, 3])(
    'a seed gives the same keys for %i nodes, and the same hashes',
    async (nodes) => {
      for (const seed of ['a seed ✓', randomBytes(32)]) {
        for (const operations of nodes > 1 ? [STORE, MATCH, SUM] : [STORE, MATCH]) {
          const args = [cluster(nodes), operations, null, seed];
          const [ours, theirs] = [
            await SecretKey.generate(...args),
            await peer.SecretKey.generate(...args),
          ];
          expect(viaJson(ours.dump())).toEqual(theirs.dump());
          if (operations !== MATCH) continue;
          for (const value of VALUES)
            expect(await encrypt(ours, value)).toEqual(await peer.encrypt(theirs, value));
        }
      }
    },
  );

  test("Paillier in the offset encoding, under either side's key", async () => {
    const fresh = await SecretKey.generate(cluster(1), SUM, null, null, {
      ...OFFSET,
      paillierBits: 2048,
    });
    for (const ours of [SecretKey.load(viaJson(fresh.dump())), SecretKey.load(oldDump, OFFSET)]) {
      const theirs = peer.SecretKey.load(ours.dump());
      const publicKey = PublicKey.load(viaJson((await PublicKey.generate(ours)).dump()));
      for (const value of [MIN, MAX]) {
        expect(await peer.decrypt(theirs, await encrypt(ours, value))).toBe(value);
        expect(await peer.decrypt(theirs, await encrypt(publicKey, value))).toBe(value);
        expect(
          await decrypt(ours, await peer.encrypt(peer.PublicKey.load(publicKey.dump()), value)),
        ).toBe(value);
      }
      const five = await peer.encrypt(theirs, 5);
      expect(await peer.decrypt(theirs, add(publicKey, five, five))).toBe(10n);
      expect(
        await peer.decrypt(theirs, subtract(publicKey, five, multiply(publicKey, five, 3))),
      ).toBe(-10n);
    }
  });

  test('Paillier in the modular encoding is x modulo n, by its paillier-bigint', async () => {
    const { material } = peer.SecretKey.load(oldDump);
    for (const key of [paillier, await PublicKey.generate(paillier)]) {
      expect(material.decrypt(BigInt(`0x${await encrypt(key, -5)}`))).toBe(material.n - 5n);
    }
  });

  test('its ciphertext under a key without the option is an error that names the option', async () => {
    const theirs = await peer.encrypt(peer.SecretKey.load(oldDump), 0);
    await expect(decrypt(paillier, theirs)).rejects.toEqual(ptkError('INVALID_INPUT', /"offset"/));
    expect(await decrypt(SecretKey.load(oldDump, { paillierEncoding: 'modular' }), theirs)).toBe(
      2n ** 31n,
    );
  });

  test('shamirsAdd', async () => {
    const key = await ClusterKey.generate(cluster(3), SUM, 2);
    const [a, b] = [await encrypt(key, -9), await encrypt(key, 4)];
    expect(shamirsAdd(a, b)).toEqual(peer.shamirsAdd(a, b));
    expect(() => shamirsAdd(new Array(a.length), b)).toThrow(ptkError('INVALID_INPUT'));
    expect(() => shamirsAdd(a, b.toReversed())).toThrow(ptkError('INVALID_INPUT', /same nodes/));
  });
});

test('the faults of 0.1.0 are absent', async () => {
  for (const seed of ['', new Uint8Array()]) {
    await expect(SecretKey.generate(cluster(1), STORE, null, seed)).rejects.toEqual(
      ptkError('INVALID_KEY', /empty/),
    );
  }
  for (const threshold of [undefined, 3]) {
    const key = await SecretKey.generate(cluster(3), SUM, threshold);
    await expect(decrypt(key, (await encrypt(key, 5)).slice(1))).rejects.toEqual(
      ptkError('INVALID_INPUT', /too few/),
    );
    await expect(encrypt(key, '5')).rejects.toEqual(ptkError('INVALID_INPUT'));
  }
  await expect(encrypt(paillier, '5')).rejects.toEqual(ptkError('INVALID_INPUT'));
  const five = await encrypt(paillier, 5);
  expect(await decrypt(paillier, add(paillier, five, five))).toBe(10n);
});

test('with a threshold, any shares that are enough open what is stored', async () => {
  const keys = await Promise.all(
    [SecretKey, ClusterKey].map((Key) => Key.generate(cluster(5), STORE, 3)),
  );
  const values = fc.oneof(
    fc.bigInt(MIN, MAX),
    fc.string({ unit: 'binary' }),
    fc.uint8Array({ min: 254 }),
    fc.constantFrom('\ufeffmarked', new Uint8Array(4096).fill(255)),
  );
  const subsets = fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 3 });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...keys), values, subsets, async (key, value, subset) => {
      const shares = await encrypt(key, value);
      expect(
        await decrypt(
          key,
          subset.map((i) => shares[i]),
        ),
      ).toEqual(value);
    }),
  );
});

test("ciphertexts keep to the bounds in upstream's README", async () => {
  const base64 = (size) => 2 + Math.ceil((4 * size) / 3);
  for (const [Key, nodes, threshold, bound] of [
    [SecretKey, 1, undefined, (k) => base64(k + 41)],
    [SecretKey, 3, undefined, (k) => base64(k + 41)],
    [SecretKey, 3, 2, (k) => base64(Math.ceil(1.25 * (k + 4) + 45))],
    [ClusterKey, 3, undefined, (k) => base64(k + 1)],
    [ClusterKey, 3, 2, (k) => base64(Math.ceil(1.25 * (k + 4) + 5))],
  ]) {
    const key = await Key.generate(cluster(nodes), STORE, threshold);
    const sized = [...Array(25).keys(), 4095, 4096].map((k) => ['a'.repeat(k), k]);
    for (const [value, k] of [...sized, [MIN, 8]]) {
      for (const { length } of [await encrypt(key, value)].flat())
        expect(length).toBeLessThanOrEqual(bound(k));
    }
  }
  for (const nodes of [1, 3]) {
    const hashes = await encrypt(await SecretKey.generate(cluster(nodes), MATCH), 'a');
    expect([hashes].flat().map(({ length }) => length)).toEqual(Array(nodes).fill(88));
  }
  for (const threshold of [undefined, 2]) {
    const shares = await encrypt(await SecretKey.generate(cluster(3), SUM, threshold), MIN);
    expect(shares.flat()).toHaveLength(threshold ? 6 : 3);
    expect(Math.max(...shares.flat())).toBeLessThan(2 ** 32 + 15);
  }
  const key = await SecretKey.generate(cluster(1), SUM);
  expect(key.material.publicKey.n.toString(2)).toHaveLength(4096);
  const ciphertext = await encrypt(await PublicKey.generate(key), -1);
  expect(ciphertext).toMatch(/^[\da-f]{2048}$/);
  expect(await decrypt(key, ciphertext)).toBe(-1n);
});

test('a sealed share that comes twice is refused, however it is spelled', async () => {
  const key = await SecretKey.generate(cluster(2), STORE);
  const [a] = await encrypt(key, 5);
  await expect(decrypt(key, [a, a.replaceAll('=', '')])).rejects.toEqual(
    ptkError('INVALID_INPUT', /repeated/),
  );
});

describe('computing', () => {
  const small = fc.integer({ min: -30_000, max: 30_000 });

  test.each([undefined, 2])(
    'nodes with no secret compute on their shares, threshold %s',
    async (threshold) => {
      const key = await SecretKey.generate(cluster(3), SUM, threshold);
      const nodeKey = await ClusterKey.generate(cluster(3), SUM, threshold);
      const compute = (a, b, c, k) =>
        subtract(nodeKey, add(nodeKey, multiply(nodeKey, a, k), b), c);
      await fc.assert(
        fc.asyncProperty(small, small, small, small, async (x, y, z, k) => {
          const [a, b, c] = await Promise.all([x, y, z].map((value) => encrypt(key, value)));
          const answers = [0, 1, 2].map((i) => compute(a[i], b[i], c[i], k));
          expect(compute(a, b, c, k)).toEqual(answers);
          expect(await decrypt(key, answers.slice(threshold ? 1 : 0))).toBe(BigInt(k * x + y - z));
        }),
      );
    },
  );

  test.each(['modular', 'offset'])('Paillier, %s, beyond 32 bits', async (paillierEncoding) => {
    const key = SecretKey.load(oldDump, { paillierEncoding });
    const node = await PublicKey.generate(key);
    const int32 = fc.bigInt(MIN, MAX);
    await fc.assert(
      fc.asyncProperty(int32, int32, int32, async (x, y, k) => {
        const [a, b] = [await encrypt(key, x), await encrypt(node, y)];
        const total = subtract(node, add(node, multiply(node, a, k), b, b), a);
        expect(await decrypt(key, total)).toBe(k * x + 2n * y - x);
      }),
      {
        numRuns: 10,
        examples: [
          [MAX, MAX, MAX],
          [0n, 0n, 0n],
          [MIN, MIN, -1n],
          [1n, 0n, 1n],
        ],
      },
    );
    const huge = multiply(node, await encrypt(key, 1), 2n ** 128n);
    await expect(decrypt(key, huge)).rejects.toEqual(ptkError('DECRYPTION_FAILED'));
  });

  test('a total just beyond 32 bits on several nodes is an error', async () => {
    const key = await ClusterKey.generate(cluster(2), SUM);
    const total = add(key, await encrypt(key, MAX), await encrypt(key, 1));
    await expect(decrypt(key, total)).rejects.toEqual(ptkError('LIMIT'));
  });

  test('operands that do not belong together are refused', async () => {
    const [plain, some] = [
      await ClusterKey.generate(cluster(3), SUM),
      await ClusterKey.generate(cluster(3), SUM, 2),
    ];
    const [a, b] = [await encrypt(plain, 1), await encrypt(some, 1)];
    for (const call of [
      () => add(plain),
      () => add(plain, a, a[0]),
      () => add(plain, a[0], a),
      () => add(plain, a, b),
      () => add(plain, [a, a]),
      () => add(some, b[0], b[1]),
      () => add(some, b, b.slice(1)),
      () => add(some, b, b[0]),
      () => add(some, a),
      () => add(paillier, a),
      () => subtract(plain, a, a, a),
      () => multiply(plain, a, 0.5),
      () => multiply(plain, a, a),
    ]) {
      expect(call, `${call}`).toThrow(ptkError('INVALID_INPUT'));
    }
    const store = await ClusterKey.generate(cluster(3), STORE);
    expect(() => add(store, a)).toThrow(ptkError('INVALID_KEY'));
  });
});

test("libsodium's secretbox and noble's agree", () => {
  const [key, nonce] = [randomBytes(32), randomBytes(24)];
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 1, size: 'medium' }), (plaintext) => {
      const box = native().seal(key, nonce, plaintext);
      expect(portable().seal(key, nonce, plaintext)).toEqual(box);
      for (const { open } of [native(), portable()]) {
        expect(open(key, nonce, box)).toEqual(plaintext);
        expect(open(key, nonce, box.with(0, box[0] ^ 1))).toBeUndefined();
      }
    }),
  );
});
