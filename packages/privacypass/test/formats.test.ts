import * as pp from '@ptk/privacypass';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ptkError, utf8 } from '#support/vectors';
import { readDirectory, writeDirectory } from '../dist/directory.js';
import { KEYS, NAMES, requestFor } from './helpers.js';

const INVALID = ptkError('INVALID_INPUT');
const some = fc.uint8Array({ minLength: 1, maxLength: 40 });

test('a batch with a length of four bytes', async () => {
  const { request, finalize } = await requestFor(KEYS[5], { count: 512 });
  expect([...request.subarray(3, 7)]).toEqual([0x80, 0, 0x40, 0]);
  const tokens = await finalize(
    pp.issueTokens([KEYS[5]], request, { format: 'amortized', maxBatchSize: 512 }),
  );
  expect(new Set(tokens.map(String)).size).toBe(512);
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

test('two tokens, no offer, and a header or a name that is too long are refused', () => {
  expect(() => pp.parseAuthorization('PrivateToken token=AQ, PrivateToken token=AQ')).toThrow(
    INVALID,
  );
  expect(() => pp.formatWwwAuthenticate(new Array(1))).toThrow(INVALID);
  expect(() => pp.parseWwwAuthenticate('"'.repeat(65_537))).toThrow(ptkError('LIMIT'));
  expect(() =>
    pp.encodeChallenge({ ...NAMES, tokenType: 2, issuerName: 'a'.repeat(65_536) }),
  ).toThrow(ptkError('LIMIT'));
});

const url = new URL('https://issuer.example/.well-known/x');

test('a directory may not send requests elsewhere without HTTPS', () => {
  const keys = [{ tokenType: 5, publicKey: KEYS[5].publicKey, notBefore: 7 }];
  const read = (uri) => readDirectory(utf8(writeDirectory(uri, keys)), url);
  expect(read('/sign')).toEqual({ requestUrl: new URL('https://issuer.example/sign'), keys });
  expect(() => read('http://issuer.example/')).toThrow(INVALID);
});

// Once it is optimised, Node 20's URL.canParse reads Latin-1 text as UTF-8.
test('a URL outside ASCII has the same verdict however often it is read', () => {
  const [good, bad] = ['\xe9', '\xc3\x9f'].map((host) =>
    utf8(writeDirectory(`https://${host}/`, [])),
  );
  const hosts = Array.from({ length: 50_000 }, () => readDirectory(good, url).requestUrl.host);
  expect(new Set(hosts)).toEqual(new Set(['xn--9ca']));
  expect(() => readDirectory(bad, url)).toThrow(INVALID);
});
