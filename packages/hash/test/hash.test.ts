import { execFileSync } from 'node:child_process';
import { hkdfSync } from 'node:crypto';
import { inspect } from 'node:util';
import { algorithms, getHash, getHashOrXof, getXof } from '@ptk/hash';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bytes, hex, ptkError, root, testPublished, utf8 } from '#support/vectors';

const data = fc.uint8Array({ maxLength: 300, size: 'max' });
const ALL = algorithms
  .filter(({ kind }) => kind === 'hash')
  .flatMap(({ id, backends }) => backends.map((backend) => [id, backend]));

describe.each(ALL)('%s on %s', (id, backend) => {
  const hash = getHash(id, { backend });
  const noble = getHash(id, { backend: 'noble' });
  const [name] = hash.aliases;

  test('names its back end', () => expect(hash.backend).toBe(backend));

  if (/^sha\d{3}$/.test(id)) {
    testPublished('RFC 4231', 'hash/rfc4231-hmac.json', (cases) => {
      expect(cases).toHaveLength(7);
      for (const { Key, Data, truncated_to_bits: bits = 8 * hash.size, ...tags } of cases) {
        const tag = hash.hmac(bytes(Key), bytes(Data));
        expect(hex(tag.subarray(0, bits / 8))).toBe(tags[`HMAC-${name}`]);
      }
    });
  }

  if (id === 'sha256') {
    testPublished('RFC 5869', 'hash/rfc5869-hkdf.json', (all) => {
      const cases = all.filter(({ Hash }) => Hash === name);
      expect(cases).toHaveLength(3);
      for (const { IKM, salt, info, L: length, PRK, OKM } of cases) {
        const args = { secret: bytes(IKM), salt: bytes(salt), info: bytes(info), length };
        expect(hex(hash.hkdfExtract({ secret: args.secret, salt: args.salt }))).toBe(PRK);
        expect(hex(hash.hkdfExpand({ prk: bytes(PRK), info: args.info, length }))).toBe(OKM);
        expect(hex(hash.hkdf(args))).toBe(OKM);
      }
    });
  }

  test('agrees with noble, however the input is cut', () => {
    fc.assert(
      fc.property(data, data, (a, b) => {
        const digest = noble.digest(Buffer.concat([a, b]));
        expect(digest).toHaveLength(hash.size);
        expect(hash.digest(Buffer.concat([a, b]))).toStrictEqual(digest);
        expect(hash.digest(a, b)).toStrictEqual(digest);
        expect(hash.create().update(a).update(b).digest()).toStrictEqual(digest);
        expect(hash.createHmac(a).update(b).update(a).digest()).toStrictEqual(
          noble.hmac(a, Buffer.concat([b, a])),
        );
      }),
    );
  });

  test('blockSize is where HMAC starts to hash its key', () => {
    const same = (key) => hex(hash.hmac(key, key)) === hex(hash.hmac(hash.digest(key), key));
    expect([0, 1].map((n) => same(new Uint8Array(hash.blockSize + n)))).toEqual([false, true]);
  });

  test("HKDF agrees with node:crypto's", () => {
    const opensslName = id.startsWith('blake2') ? hash.aliases.at(-1) : id;
    const length = fc.integer({ min: 1, max: 255 * hash.size });
    fc.assert(
      fc.property(data, data, data, length, (secret, salt, info, length) => {
        const expected = hkdfSync(opensslName, secret, salt, info, length);
        expect(hex(hash.hkdf({ secret, salt, info, length }))).toBe(hex(expected));
      }),
      { numRuns: 15 },
    );
    expect(hex(hash.hkdf({ secret: utf8('a') }))).toBe(
      hex(hkdfSync(opensslName, 'a', '', '', hash.size)),
    );
  });

  test('a clone goes its own way, and reset starts again', () => {
    const state = hash.create().update(utf8('a'));
    const clone = state.clone().update(utf8('b'));
    expect(state.update(utf8('c')).digest()).toEqual(hash.digest(utf8('ac')));
    expect(clone.digest()).toEqual(hash.digest(utf8('ab')));
    expect(state.reset().update(utf8('d')).digest()).toEqual(hash.digest(utf8('d')));
    expect(clone.reset().update(utf8('e')).reset().digest()).toEqual(hash.digest());
  });

  test('verify takes only the whole, right tag', () => {
    const [key, message] = [utf8('key'), utf8('message')];
    const tag = hash.hmac(key, message);
    const verify = (tag) => () => hash.createHmac(key).update(message).verify(tag);
    expect(verify(tag)()).toEqual(tag);
    for (const wrong of [tag.with(-1, tag.at(-1) ^ 1), tag.subarray(0, 16), new Uint8Array()]) {
      expect(verify(wrong)).toThrow(ptkError('VERIFICATION_FAILED'));
    }
  });

  test('refuses text, a state that has ended, and bad HKDF arguments', () => {
    expect(() => hash.digest('abc')).toThrow(ptkError('INVALID_INPUT', /TextEncoder/));
    const state = hash.create();
    state.digest();
    for (const use of [() => state.digest(), () => state.clone(), () => state.update(utf8(''))]) {
      expect(use).toThrow(ptkError('INVALID_INPUT', /ended/));
    }
    const secret = utf8('secret');
    for (const args of [undefined, secret, { secret, length: 0 }, { secret, length: 1.5 }]) {
      expect(() => hash.hkdf(args)).toThrow(ptkError('INVALID_INPUT'));
    }
    expect(() => hash.hkdf({ secret, length: 255 * hash.size + 1 })).toThrow(ptkError('LIMIT'));
    expect(() => hash.hkdfExpand({ prk: secret })).toThrow(ptkError('INVALID_KEY', /extract/));
  });

  test('a state does not print its contents', () => {
    const state = hash.createHmac(utf8('key')).update(utf8('secret'));
    expect(inspect(state, { depth: 9 }) + JSON.stringify(state)).toMatch(/^\w+ \{\}\{\}$/);
  });
});

test('an argument in the wrong place is refused, not dropped', () => {
  const [hash, xof, key, m] = [getHash('blake2b'), getXof('blake2xb'), utf8('key'), utf8('m')];
  const calls = [
    () => xof.digest(m, 32, { key }),
    () => xof.create(key.buffer),
    () => xof.create().update(m, m),
    () => hash.create({ key }),
    () => hash.hmac(key, m, m),
    () => hash.createHmac(key, m),
    () => hash.create().update(m, m),
    () => hash.create().digest(m),
    () => getHash('sha256', 'noble'),
    () => xof.create({ length: 32 }, key),
    () => hash.hkdf({ secret: key, prk: key }),
    () => hash.hkdfExtract({ secret: key, info: m }),
    () => hash.hkdfExpand({ prk: hash.digest(key), salt: m }),
    ...['hkdf', 'hkdfExtract', 'hkdfExpand'].map((name) => () => hash[name](null)),
  ];
  for (const call of calls) expect(call).toThrow(ptkError('INVALID_INPUT'));
});

test('security levels', () => {
  const levels = ['SHA-256', 'sha3-384', 'BLAKE2b', 'shake128', 'SHAKE256'].map(
    (name) => getHashOrXof(name).securityLevel,
  );
  expect(levels).toEqual([128, 192, 256, 128, 256]);
});

test('a wrong name, kind or back end is refused', () => {
  expect(() => getHash('md5')).toThrow(ptkError('UNSUPPORTED', /use one of sha256/));
  expect(() => getHash('shake128')).toThrow(ptkError('UNSUPPORTED', /getXof/));
  expect(() => getXof('sha256')).toThrow(ptkError('UNSUPPORTED', /getHash/));
  expect(() => getXof('blake2xb', { backend: 'openssl' })).toThrow(ptkError('UNSUPPORTED'));
});

test('auto takes noble for what node:crypto lacks', () => {
  const script = `
    const crypto = require('node:crypto'), { createHash } = crypto;
    crypto.createHash = (name) => createHash(name.replace('sha3-', 'absent'));
    const { getHash } = require('@ptk/hash');
    console.log(getHash('sha256').backend, getHash('sha3-256').backend);`;
  const printed = execFileSync(process.execPath, ['--eval', script], { cwd: root });
  expect(`${printed}`).toBe('openssl noble\n');
});

test('a misspelt salt is not passed over', () => {
  const args = { secret: new Uint8Array(32), slat: new Uint8Array(16) };
  expect(() => getHash('sha256').hkdf(args)).toThrow(
    ptkError('INVALID_INPUT', /unknown option "slat"/),
  );
});
