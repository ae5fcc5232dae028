import { generatePrimeSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { invert } from '@noble/curves/abstract/modular.js';
import { add, ClusterKey, decrypt, encrypt, PublicKey, SecretKey } from '@ptk/sharing/blindfold';
import { describe, expect, test } from 'vitest';
import { ptkError, root } from '#support/vectors';
import {
  cluster,
  MATCH,
  OFFSET,
  oldDump,
  paillier,
  paillierDump,
  peer,
  STORE,
  SUM,
  viaJson,
} from './peer.js';

describe('keys', async () => {
  const others = [
    [1, STORE],
    [3, STORE, 2],
    [2, MATCH],
    [3, SUM],
    [3, SUM, 2],
  ];
  const secretKeys = [
    ...(await Promise.all(others.map(([n, ...rest]) => SecretKey.generate(cluster(n), ...rest)))),
    paillier,
  ];

  test('frozen dumps open their ciphertexts', async () => {
    const read = (name) => JSON.parse(readFileSync(`${root}test/frozen/v1/blindfold-${name}.json`));
    expect(await decrypt(SecretKey.load(read('sum')), read('sum-value'))).toBe(-42n);
    expect(await decrypt(SecretKey.load(read('store')), read('store-value'))).toBe(
      'A frozen value',
    );
  });

  test('printing shows no secret, and changes from outside do not reach one', async () => {
    for (const key of secretKeys) {
      const before = viaJson(key.dump());
      const secret = `${before.material.l ?? before.material[0]?.toFixed?.() ?? before.material}`;
      const printed = inspect(key, { depth: 9 }) + JSON.stringify(key);
      expect(printed).not.toContain(secret);
      expect(printed).not.toMatch(/material|Uint8Array/);
      expect(Object.isFrozen(key)).toBe(true);
      key.material.fill?.(1);
      key.dump().material.fill?.(1);
      expect(() => key.cluster.nodes.pop()).toThrow(TypeError);
      expect(viaJson(key.dump())).toEqual(before);
    }
  });

  test("a newer dump comes back as it was, and a cluster key's has no material", async () => {
    const dump = paillierDump('99ecdf7');
    expect([dump].map(SecretKey.load).map((key) => viaJson(key.dump()))).toEqual([dump]);
    const key = await ClusterKey.generate(cluster(2), { store: true, sum: false }, 2);
    expect(viaJson(key.dump())).toEqual({ cluster: cluster(2), operations: STORE, threshold: 2 });
  });

  test('a Paillier key of under 2048 bits only decrypts', async () => {
    const [p, q] = [0, 1].map(() => generatePrimeSync(256, { bigint: true }));
    const [n, l] = [p * q, (p - 1n) * (q - 1n)];
    const dump = {
      ...oldDump,
      material: { n: `${n}`, g: `${n + 1n}`, l: `${l}`, m: `${invert(l, n)}` },
    };
    const ciphertext = peer.SecretKey.load(dump)
      .material.publicKey.encrypt(n - 7n)
      .toString(16);
    const key = SecretKey.load(dump);
    expect(await decrypt(key, ciphertext)).toBe(-7n);
    for (const weak of [key, PublicKey.load(dump)]) {
      await expect(encrypt(weak, 1)).rejects.toEqual(ptkError('INVALID_KEY', /under 2048/));
    }
  });

  test.each(['n', 'g', 'l', 'm'])(
    'nothing is encrypted for a key whose %s is damaged',
    async (name) => {
      const material = { ...oldDump.material, [name]: `${BigInt(oldDump.material[name]) + 2n}` };
      const key = SecretKey.load({ ...oldDump, material });
      await expect(encrypt(key, 1)).rejects.toEqual(ptkError('INVALID_KEY', /damaged/));
      await expect(PublicKey.generate(key)).rejects.toEqual(ptkError('INVALID_KEY'));
    },
  );

  test('the wrong kind of key is refused', async () => {
    const [store, , match] = secretKeys;
    const publicKey = await PublicKey.generate(paillier);
    const clusterKey = await ClusterKey.generate(cluster(2), STORE);
    for (const call of [
      () => SecretKey.generate(cluster(0), STORE),
      () => SecretKey.generate(cluster(1), {}),
      () => SecretKey.generate(cluster(1), { store: 1 }),
      () => SecretKey.generate(cluster(1), STORE, 1),
      () => SecretKey.generate(cluster(3), MATCH, 2),
      () => SecretKey.generate(cluster(3), SUM, 4),
      () => SecretKey.generate(cluster(3), SUM, 'a seed'),
      () => SecretKey.generate(cluster(3), SUM, null, 5),
      () => SecretKey.generate(cluster(3), SUM, null, null, OFFSET),
      () => ClusterKey.generate(cluster(1), STORE),
      () => ClusterKey.generate(cluster(2), MATCH),
      () => PublicKey.generate(store),
      () => SecretKey.load(clusterKey.dump()),
      () => SecretKey.load(publicKey.dump()),
      () => SecretKey.load(JSON.stringify(store.dump())),
      () => SecretKey.load({ ...oldDump, ...OFFSET }, { paillierEncoding: 'modular' }),
      () => ClusterKey.load(secretKeys[1].dump()),
      () => encrypt(store.dump(), 1),
      () => decrypt(publicKey, '01'),
      async () => decrypt(match, await encrypt(match, 1)),
    ]) {
      await expect((async () => call())(), `${call}`).rejects.toEqual(ptkError('INVALID_KEY'));
    }
    await expect(SecretKey.generate(cluster(1), SUM, null, 'seed')).rejects.toEqual(
      ptkError('UNSUPPORTED'),
    );
  });

  test('bad plaintexts are refused', async () => {
    for (const value of [
      2 ** 31,
      -(2n ** 31n) - 1n,
      1.5,
      Number.NaN,
      null,
      undefined,
      true,
      {},
      [1],
      new Uint16Array(1),
      '\ud800',
    ]) {
      await expect(encrypt(secretKeys[0], value)).rejects.toEqual(ptkError('INVALID_INPUT'));
    }
    await expect(encrypt(secretKeys[0], 'é'.repeat(2049))).rejects.toEqual(ptkError('LIMIT'));
  });

  test('clusters, shares and the numbers of a dump have limits', async () => {
    await expect(SecretKey.generate(cluster(1025), STORE)).rejects.toEqual(ptkError('LIMIT'));
    await expect(decrypt(secretKeys[0], 'A'.repeat(8196))).rejects.toEqual(
      ptkError('INVALID_INPUT'),
    );
    await expect(decrypt(paillier, '1'.padStart(2049, '0'))).rejects.toEqual(
      ptkError('INVALID_INPUT'),
    );
    for (const n of [`${2n ** 4096n + 1n}`, oldDump.material.n.padStart(2468, '0')]) {
      const dump = { ...oldDump, material: { ...oldDump.material, n } };
      expect(() => PublicKey.load(dump)).toThrow(ptkError('INVALID_KEY'));
    }
  });

  test('a multiple of the modulus is no ciphertext, and spoils no total', async () => {
    const [good, bad] = [await encrypt(paillier, 1), BigInt(oldDump.material.n).toString(16)];
    expect(() => add(paillier, good, bad)).toThrow(ptkError('INVALID_INPUT'));
  });
});
