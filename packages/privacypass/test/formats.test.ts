import * as pp from '@ptk/privacypass';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mutated } from '#support/mutate';
import { ptkError, utf8 } from '#support/vectors';
import { readDirectory, writeDirectory } from '../dist/directory.js';
import { decodeRequest, decodeResponse, getFormat } from '../dist/messages.js';
import { KEYS, NAMES, requestFor, tokenOf } from './helpers.js';

const INVALID = ptkError('INVALID_INPUT');
const some = fc.uint8Array({ minLength: 1, maxLength: 40 });

/** `whole` with a byte changed, with its end cut, or with more after it. Most changes are to the head. */
const damaged = (whole) =>
  fc.oneof(
    fc
      .tuple(fc.oneof(fc.nat(8), fc.nat(whole.length - 1)), fc.nat(255))
      .map(([i, byte]) => whole.with(i, byte)),
    fc.nat(whole.length).map((length) => whole.subarray(0, length)),
    some.map((more) => Uint8Array.of(...whole, ...more)),
  );

/** What `read` gives, or undefined if it throws a PtkError. */
function unlessRefused(read) {
  try {
    return read();
  } catch (error) {
    expect(error.name).toBe('PtkError');
  }
}

test.each([
  [1, 'single', 1],
  [5, 'amortized', 1],
  [1, 'amortized', 3],
  [2, 'generic', 2],
])(
  'type %i, %s: a message is refused, or is the one encoding of its values',
  async (type, id, count) => {
    const format = getFormat(id);
    const { request } = await requestFor(KEYS[type], { format: id, count });
    const response = pp.issueTokens([KEYS[type]], request, { format: id });
    const orders = decodeRequest(format, request);
    fc.assert(
      fc.property(damaged(request), damaged(response), (a, b) => {
        const [read, answers] = [
          () => decodeRequest(format, a),
          () => decodeResponse(format, b, orders),
        ].map(unlessRefused);
        if (read) expect(format.writeRequest(read)).toEqual(a);
        if (answers) expect(format.writeResponse(answers, orders)).toEqual(b);
      }),
      { numRuns: 400 },
    );
  },
);

test('a batch with a length of four bytes', async () => {
  const { request, finalize } = await requestFor(KEYS[5], { count: 512 });
  expect([...request.subarray(3, 7)]).toEqual([0x80, 0, 0x40, 0]);
  const tokens = await finalize(
    pp.issueTokens([KEYS[5]], request, { format: 'amortized', maxBatchSize: 512 }),
  );
  expect(new Set(tokens.map(String)).size).toBe(512);
});

test('no changed token or challenge verifies', async () => {
  const [token, challenge] = [
    await tokenOf(KEYS[5]),
    pp.encodeChallenge({ tokenType: 5, ...NAMES }),
  ];
  const pairs = fc.oneof(
    fc.tuple(fc.constant(challenge), damaged(token)),
    fc.tuple(damaged(challenge), fc.constant(token)),
  );
  await fc.assert(
    fc.asyncProperty(pairs, async (pair) => {
      fc.pre(`${pair}` !== `${[challenge, token]}`);
      await expect(pp.verifyToken([KEYS[5]], ...pair)).rejects.toMatchObject({ name: 'PtkError' });
    }),
    { numRuns: 300 },
  );
});

test('a challenge takes only names of servers, and a context of 32 bytes or none', () => {
  const encode = (changes) => pp.encodeChallenge({ tokenType: 2, ...NAMES, ...changes });
  expect(pp.decodeChallenge(encode({ issuerName: '[::1]:8443' })).issuerName).toBe('[::1]:8443');
  for (const changes of [
    ...['', 'https://a.example', 'ada@a.example', 'bücher.example'].map((issuerName) => ({
      issuerName,
    })),
    ...[['a,b'], 'a.example', undefined].map((originInfo) => ({ originInfo })),
    { redemptionContext: new Uint8Array(31) },
    { tokenType: 65_536 },
  ]) {
    expect(() => encode(changes)).toThrow(INVALID);
  }
});

test('headers survive other schemes around them', () => {
  const offer = fc.record(
    { challenge: some, tokenKey: some, maxAge: fc.nat() },
    { requiredKeys: ['challenge'], noNullPrototype: true },
  );
  const other = fc.constantFrom(
    'Basic',
    'Negotiate YWJj==',
    'Basic realm="a, PrivateToken challenge=\\"AA==\\"", challenge=AA',
    '',
  );
  fc.assert(
    fc.property(
      fc.array(offer, { minLength: 1 }),
      other,
      other,
      some,
      (offers, before, after, token) => {
        expect(
          pp.parseWwwAuthenticate([before, pp.formatWwwAuthenticate(offers), after].join(', ')),
        ).toEqual(offers);
        expect(pp.parseAuthorization(pp.formatAuthorization(token))).toEqual(token);
      },
    ),
  );
});

test.each([
  ['privatetoken  CHALLENGE = AQ==,, unknown="x"', 1],
  ['PrivateToken challenge=AQ', 1],
  ['PrivateToken challenge="\\AQ=="', 1],
  ['PrivateToken challenge=AQ, challenge=AQ, PrivateToken challenge=AQ', 1],
  ['PrivateToken challenge=AQ, token-key="+/8="', 0],
  ['PrivateToken challenge="AQ', 0],
  ['PrivateToken challenge="AR=="', 0],
  ['PrivateToken AQ==', 0],
  ['PrivateTokens challenge=AQ', 0],
  [null, 0],
])('%s has %i challenges', (header, count) => {
  expect(pp.parseWwwAuthenticate(header)).toEqual(
    Array(count).fill({ challenge: Uint8Array.of(1) }),
  );
});

test('any header is parsed or refused cleanly', () => {
  const pieces = ['PrivateToken', 'token', 'challenge', 'AQ', '=', '"', '\\', ',', ' ', '\t', 'é'];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 14, size: 'max' }), (parts) => {
      const header = `PrivateToken ${parts.join('')}`;
      for (const { challenge } of pp.parseWwwAuthenticate(header))
        expect(challenge.length).toBeGreaterThan(0);
      expect(unlessRefused(() => pp.parseAuthorization(header))?.length).not.toBe(0);
    }),
    { numRuns: 2000 },
  );
  expect(() => pp.parseAuthorization('PrivateToken token=AQ, PrivateToken token=AQ')).toThrow(
    INVALID,
  );
  expect(() => pp.parseWwwAuthenticate('"'.repeat(65_537))).toThrow(ptkError('LIMIT'));
});

test('any directory is read or refused cleanly', () => {
  const url = new URL('https://issuer.example/.well-known/x');
  const keys = [{ tokenType: 5, publicKey: KEYS[5].publicKey, notBefore: 7 }];
  const read = (json) => readDirectory(utf8(JSON.stringify(json)), url);
  const json = JSON.parse(writeDirectory('/sign', keys));
  expect(read(json)).toEqual({ requestUrl: new URL('https://issuer.example/sign'), keys });
  expect(() => read({ ...json, 'issuer-request-uri': 'http://issuer.example/' })).toThrow(INVALID);
  fc.assert(
    fc.property(mutated(json), (changed) => {
      for (const key of unlessRefused(() => read(changed))?.keys ?? [])
        expect(pp.tokenKeyId(key)).toHaveLength(32);
    }),
    { numRuns: 500 },
  );
});
