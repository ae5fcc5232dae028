import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { xsalsa20poly1305 } from '@noble/ciphers/salsa.js';
import { invert, mod } from '@noble/curves/abstract/modular.js';
import { ed25519 } from '@noble/curves/ed25519.js';
import { p256 } from '@noble/curves/nist.js';
import { additive, combine, inspect, shamir, xor } from '@ptk/sharing';
import * as blindfold from '@ptk/sharing/blindfold';
import * as dcnet from '@ptk/sharing/dcnet';
import { expect } from 'vitest';
import { fuzz, never, unchanged } from '#support/fuzz';
import { bytes, root, shipped, utf8 } from '#support/vectors';
import { cluster, oldDump, peer, STORE, SUM, viaJson } from './peer.js';

const { add, allot, ClusterKey, decrypt, PublicKey, SecretKey, shamirsAdd, unify } = blindfold;
const frozen = (name) => new Uint8Array(readFileSync(`${root}test/frozen/v1/${name}`));
const frozenJson = (name) => JSON.parse(Buffer.from(frozen(`blindfold-${name}.json`)));
const sha256 = (...parts) => createHash('sha256').update(Buffer.concat(parts)).digest();
const base64 = (value) => Buffer.from(value).toString('base64');
const P = 2n ** 32n + 15n;

/** f(0), for the polynomial through all the points. */
const atZero = (points) =>
  mod(
    points.reduce(
      (sum, [x, y]) =>
        sum +
        points.reduce((term, [u]) => (u === x ? term : term * u * invert(mod(u - x, P), P)), y),
      0n,
    ),
    P,
  );

const files = [1, 2, 3].map((x) => frozen(`frozen.${x}.share`));

fuzz('a share file', { samples: files, read: (file) => inspect(file), accepted: never });

fuzz('a set of share files', { samples: [files], read: combine, accepted: unchanged });

fuzz('a set of share files, under salvage', {
  samples: [files],
  read: (files) => combine(files, { onDamage() {} }),
  accepted: unchanged,
});

/** What a holder can do without the key: mend the checksums, and perhaps the own commitment. */
function mended({ opening, commitments, sealed }, commits) {
  const x = opening[11];
  const list = Buffer.from(commitments);
  if (commits && x > 0 && 32 * x <= list.length) list.set(sha256(opening), 32 * (x - 1));
  const id = sha256(opening.subarray(0, 11), Uint8Array.of(0), list);
  const check = sha256(id, new Uint8Array(12), sealed).subarray(0, 16);
  return Buffer.concat([opening, list, sha256(opening, list), sealed, check]);
}

const parts = {
  opening: files[0].slice(0, 44),
  commitments: files[0].slice(44, 140),
  sealed: files[0].slice(172, -16),
};

for (const [name, part] of Object.entries(parts)) {
  for (const commits of [false, true]) {
    fuzz(`a share file's ${name}, behind its checksums${commits ? ' and commitment' : ''}`, {
      samples: [part],
      read: (changed) => combine([mended({ ...parts, [name]: changed }, commits), files[1]]),
      // Mending its own commitment may undo the change.
      accepted: commits && name === 'commitments' ? unchanged : never,
      runs: 150,
    });
  }
}

fuzz("Shamir's shares", {
  samples: [[1, 2, 3].map((x) => ({ x, y: BigInt(7 + 5 * x) }))],
  read: shamir(P, { threshold: 2, shares: 4 }).combine,
  accepted(secret, { input }) {
    const points = input.map(({ x, y }) => [BigInt(x), y]);
    expect([atZero(points), atZero(points.slice(0, 2))]).toEqual([secret, secret]);
  },
});

fuzz('additive shares', {
  samples: [[7n, P - 1n]],
  read: additive(P, { shares: 2 }).combine,
  accepted: (secret, { input }) => expect(secret).toBe((input[0] + input[1]) % P),
});

fuzz('XOR shares', {
  samples: [[utf8('ab'.repeat(70)), utf8('c'.repeat(140))]],
  read: xor({ shares: 2 }).combine,
  accepted: (secret, { input: [a, b] }) => expect(secret.map((byte, i) => byte ^ a[i])).toEqual(b),
});

const seeded = (nodes, operations, threshold) =>
  SecretKey.generate(cluster(nodes), operations, threshold, 'a seed');
const { l: _l, m: _m, ...publicNumbers } = oldDump.material;
const secretDumps = [frozenJson('store'), oldDump];
for (const shape of [
  [2, { match: true }],
  [3, SUM, 2],
]) {
  secretDumps.push(viaJson((await seeded(...shape)).dump()));
}

for (const [name, Key, samples] of [
  ['secret', SecretKey, secretDumps],
  ['public', PublicKey, [{ ...oldDump, material: publicNumbers, paillierEncoding: 'offset' }]],
  ['cluster', ClusterKey, [{ cluster: cluster(3), operations: SUM, threshold: 2 }]],
]) {
  fuzz(`the dump of a ${name} key`, {
    samples,
    read: (dump) => Key.load(dump),
    accepted(key, { input }) {
      const { cluster, operations, threshold, material, paillierEncoding } = key.dump();
      expect(cluster.nodes).toEqual(input.cluster.nodes);
      expect(Object.keys(input.operations).filter((name) => input.operations[name])).toEqual(
        Object.keys(operations),
      );
      expect(threshold).toBe(input.threshold ?? undefined);
      expect(paillierEncoding).toBe(input.paillierEncoding);
      if (typeof material === 'string') {
        expect(material).toBe(base64(Buffer.from(input.material.replace(/\s/g, ''), 'base64')));
      } else {
        for (const [name, value] of Object.entries(material ?? {})) {
          expect(BigInt(value)).toBe(BigInt(input.material[name]));
        }
      }
    },
    runs: 500,
  });
}

fuzz('the numbers of a Paillier key, at its first use', {
  samples: [frozenJson('sum').material],
  read: (material) =>
    decrypt(SecretKey.load({ ...frozenJson('sum'), material }), frozenJson('sum-value')),
  accepted: unchanged,
  runs: 100,
});

{
  const dump = { ...frozenJson('sum'), paillierEncoding: 'modular' };
  const [key, theirs] = [SecretKey.load(dump), peer.SecretKey.load(dump).material];
  const { n } = theirs.publicKey;

  fuzz('a Paillier ciphertext', {
    samples: [frozenJson('sum-value')],
    read: (ciphertext) => decrypt(key, ciphertext),
    accepted: (x, { input }) => expect(mod(x, n)).toBe(theirs.decrypt(BigInt(`0x${input}`))),
    runs: 80,
  });

  fuzz('a sum of Paillier ciphertexts', {
    samples: [[frozenJson('sum-value'), '02']],
    read: (operands) => add(key, ...operands),
    accepted: (total, { input }) =>
      expect(BigInt(`0x${total}`)).toBe(
        input.reduce((all, each) => (all * BigInt(`0x${each}`)) % (n * n), 1n),
      ),
  });
}

const storeKey = SecretKey.load(frozenJson('store'));

fuzz('sealed shares', {
  samples: [frozenJson('store-value')],
  read: (ciphertext) => decrypt(storeKey, ciphertext),
  accepted: unchanged,
  runs: 600,
});

/** A plaintext's one encoding, by upstream's format. */
function encoded(plaintext) {
  if (typeof plaintext === 'string') return Uint8Array.of(1, ...utf8(plaintext));
  if (typeof plaintext !== 'bigint') return Uint8Array.of(2, ...plaintext);
  expect(BigInt.asIntN(32, plaintext)).toBe(plaintext);
  return Uint8Array.of(0, ...new Uint8Array(BigInt64Array.of(plaintext).buffer));
}

{
  const [key, nonce] = [await seeded(1, STORE), new Uint8Array(24)];
  fuzz('a plaintext, behind its seal', {
    samples: [-42n, 'Adä', Uint8Array.of(1, 2)].map(encoded),
    read: (plain) =>
      decrypt(key, base64([...nonce, ...xsalsa20poly1305(key.material, nonce).encrypt(plain)])),
    accepted: (plaintext, { input }) => expect(encoded(plaintext)).toEqual(input),
  });
}

{
  const key = await ClusterKey.generate(cluster(2), STORE);
  const pad = utf8('a pad');
  fuzz('XOR shares of a stored value', {
    samples: [[pad, encoded('Adä').map((byte, i) => byte ^ pad[i])].map(base64)],
    read: (ciphertext) => decrypt(key, ciphertext),
    accepted(plaintext, { input }) {
      const [a, b] = input.map((text) => Buffer.from(text.replace(/\s/g, ''), 'base64'));
      expect(base64(encoded(plaintext).map((byte, i) => byte ^ a[i]))).toBe(base64(b));
    },
  });
}

{
  const key = await ClusterKey.generate(cluster(3), STORE, 2);
  const opened = frozenJson('store-value').map((text) => {
    const box = Buffer.from(text, 'base64');
    return base64(
      xsalsa20poly1305(storeKey.material, box.subarray(0, 24)).decrypt(box.subarray(24)),
    );
  });
  fuzz("Shamir's shares of a stored value", {
    samples: [opened, opened.slice(1)],
    read: (ciphertext) => decrypt(key, ciphertext),
    accepted(plaintext, { input }) {
      const shares = input.map((text) => Buffer.from(text.replace(/\s/g, ''), 'base64'));
      const words = Uint32Array.from({ length: (shares[0].length - 4) / 5 }, (_, i) => {
        const pointOf = (share) =>
          [share.readUInt32LE(), share.readUIntLE(4 + 5 * i, 5)].map(BigInt);
        return Number(atZero(shares.map(pointOf)));
      });
      const value = encoded(plaintext);
      const padding = Array(4 - (value.length % 4)).fill(255);
      expect(new Uint8Array(words.buffer)).toEqual(Uint8Array.of(...padding, ...value));
    },
    runs: 600,
  });
}

const pairs = [1, 2, 3].map((x) => [x, 7 + 5 * x]);

for (const threshold of [undefined, 2]) {
  const key = await seeded(3, SUM, threshold);
  const masks = key.material.map(BigInt);
  const masked = pairs.map(([x, y], i) => [x, Number((BigInt(y) * masks[i]) % P)]);
  const sample = threshold ? masked : masked.map(([, y]) => y);
  const unmasked = (share, i) => {
    const [x, y] = threshold ? share : [i + 1, share];
    return [BigInt(x), BigInt(y) * invert(masks[x - 1], P)];
  };
  const name = threshold ? 'with a threshold' : 'without a threshold';

  fuzz(`the shares of a sum, ${name}`, {
    samples: threshold ? [sample, sample.slice(1)] : [sample],
    read: (ciphertext) => decrypt(key, ciphertext),
    accepted(total, { input }) {
      const points = input.map(unmasked);
      const sum = points.reduce((all, [, y]) => all + y, 0n) % P;
      expect(mod(total, P)).toBe(threshold ? atZero(points) : sum);
    },
  });

  /** Number by number, but for the index of a pair. */
  function summed(operands, isPair = threshold && typeof operands[0][0] === 'number') {
    if (typeof operands[0] === 'number') return operands.reduce((a, b) => (a + b) % Number(P));
    expect(new Set(operands.map(({ length }) => length)).size).toBe(1);
    const columns = operands[0].map((_, i) => operands.map((each) => each[i]));
    if (!isPair) return columns.map((column) => summed(column));
    return [...new Set(columns[0]), summed(columns[1])];
  }

  fuzz(`the operands of a sum, ${name}`, {
    samples: [
      [sample, sample],
      [sample[0], sample[0]],
    ],
    read: (operands) => add(key, ...operands),
    accepted: (total, { input }) => expect(total).toEqual(summed(input)),
  });

  if (!threshold) continue;
  fuzz('the operands of shamirsAdd', {
    samples: [{ a: pairs, b: masked }],
    positional: true,
    read: ({ a, b }) => shamirsAdd(a, b),
    accepted: (total, { input }) => expect(total).toEqual(summed([input.a, input.b])),
  });
}

const value = frozenJson('store-value');
const document = {
  id: 7,
  tags: [true, null, {}],
  one: { '%allot': value },
  deep: [{ many: { '%allot': [[value], [value, value]] } }],
};

/** One node's document. A list of one share serves every node. */
function partOf(whole, node) {
  function shareOf(list) {
    const isCiphertext = list.length > 0 && typeof list[0] !== 'object';
    const isOfPairs =
      list.length > 1 && list.every((share, i) => share.length === 2 && share[0] === i + 1);
    if (isCiphertext || isOfPairs) return list[list.length === 1 ? 0 : node];
    return list.map(shareOf);
  }
  return JSON.parse(JSON.stringify(whole), (_, value) =>
    value?.['%allot'] ? { '%share': shareOf(value['%allot']) } : value,
  );
}

fuzz('a document to allot', {
  samples: [document, { a: { '%allot': pairs }, b: { '%allot': [[5000, 6000, 7000]] } }],
  read: allot,
  accepted: (documents, { input }) =>
    expect(JSON.stringify(documents)).toBe(
      JSON.stringify(documents.map((_, i) => partOf(input, i))),
    ),
  runs: 1000,
});

{
  const [first, ...others] = allot(document);
  for (const at of [0, 2]) {
    fuzz(`the document of one node, in place ${at}`, {
      samples: [first],
      read: (changed) => unify(storeKey, others.toSpliced(at, 0, changed)),
      accepted: unchanged,
    });
  }
}

{
  const [{ cases }] = shipped('dcnet/adcnet.json');
  const { exchangeKey, encrypted } = cases.findLast((c) => c.encrypted);
  const secretKey = bytes(exchangeKey);

  fuzz('a DC-net message', {
    samples: [bytes(encrypted)],
    read: (message) => dcnet.decrypt(secretKey, message),
    accepted: never,
  });

  fuzz('DC-net keys on P-256', {
    samples: [{ secretKey, publicKey: p256.getPublicKey(secretKey, false) }],
    positional: true,
    read: ({ secretKey, publicKey }) => dcnet.sharedSecret(secretKey, publicKey),
    accepted: (secret, { input }) =>
      expect(secret).toEqual(p256.getSharedSecret(input.secretKey, input.publicKey).subarray(1)),
    runs: 150,
  });

  const [publicKey, message] = [ed25519.getPublicKey(secretKey), utf8('round 1')];

  fuzz('a DC-net signing key', {
    samples: [Uint8Array.of(...secretKey, ...publicKey)],
    read: (key) => dcnet.sign(key, message),
    accepted: never,
    runs: 150,
  });

  fuzz('a DC-net signature', {
    samples: [{ publicKey, signature: ed25519.sign(message, secretKey), message }],
    positional: true,
    read: ({ publicKey, signature, message }) => dcnet.verify(publicKey, signature, message),
    accepted: never,
  });
}

fuzz('server ids', {
  samples: [{ round: [100, 9, 20], available: [20, 7] }],
  positional: true,
  read: ({ round, available }) => dcnet.xCoordinates(round, available),
  accepted: (places, { input: { round, available = round } }) =>
    expect(places).toEqual(
      available.map((id) => (round.includes(id) ? round.filter((each) => each <= id).length : 0)),
    ),
});

fuzz('field vectors', {
  samples: [{ a: [1n, dcnet.FIELD_ORDER - 1n], b: [2n, 0n] }],
  positional: true,
  read: ({ a, b }) => dcnet.fieldSubtract(a, b),
  accepted: (difference, { input: { a, b } }) =>
    expect(difference.map((each, i) => (each + b[i]) % dcnet.FIELD_ORDER)).toEqual(a),
});
