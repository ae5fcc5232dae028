import * as pp from '@ptk/privacypass';

const NAMES = { issuerName: 'issuer.example', originInfo: ['origin.example'] };

/** A header has at most 65,536 characters, which one reading is too quick to time. */
const header = (make) => async () => ({
  size: 6500,
  make,
  read(text) {
    for (let i = 0; i < 20; i++) pp.parseWwwAuthenticate(text);
  },
  over: () => make(1e7),
});

const directory = (make) => async () => {
  const read = (body) =>
    pp.keysFromDirectory('issuer.example', { fetch: () => new Response(body) })();
  const key = '{"token-type":2,"token-key":"AQ=="}';
  const whole = (size) => `{"issuer-request-uri":"/","token-keys":[${make(size, key)}${key}]}`;
  return { size: 25_000, make: whole, read, over: () => whole(1e7) };
};

const batch = (format, size) => async () => {
  const key = await pp.generateIssuerKey(5);
  const challenge = pp.encodeChallenge({ tokenType: 5, ...NAMES });
  const make = (count) =>
    pp.createTokenRequest({ challenge, tokenKey: key.publicKey, count, format });
  const issue = ({ request }) =>
    pp.issueTokens([key], request, { format, maxBatchSize: 10 * size });
  return {
    size,
    make,
    read: (asked) => asked.finalize(issue(asked)),
    over: () => make(10 * size + 1),
  };
};

export const cases = {
  'Token header, 6.5 KB of challenges': header((size) =>
    'PrivateToken challenge=AQ,'.repeat(size / 26),
  ),
  'Token header, 6.5 KB of parameters': header(
    (size) => `PrivateToken ${Array.from({ length: size / 8 }, (_, i) => `p${i}=1`)}`,
  ),
  'Token header, 6.5 KB of commas': header((size) => ','.repeat(size)),
  'Token header, 6.5 KB of spaces': header((size) => `PrivateToken${' '.repeat(size)}=`),
  'Token header, 6.5 KB of padding': header(
    (size) => `PrivateToken challenge="${'='.repeat(size)}A"`,
  ),
  'Token header, 6.5 KB of escapes, unclosed': header(
    (size) => `PrivateToken challenge="${'\\"'.repeat(size / 2)}`,
  ),
  'Token challenge, 3,000 origins': async () => ({
    size: 3000,
    make: (count) =>
      pp.encodeChallenge({ tokenType: 5, ...NAMES, originInfo: Array(count).fill('a') }),
    read(challenge) {
      for (let i = 0; i < 10; i++) pp.decodeChallenge(challenge);
    },
  }),
  'Issuer directory, 25 KB of keys': directory((size, key) => `${key},`.repeat(size / 36)),
  'Issuer directory, 25 KB of nesting': directory(
    (size) => `${'['.repeat(size / 2)}${']'.repeat(size / 2)},`,
  ),
  'Tokens, an amortized batch of 15': batch('amortized', 15),
  'Tokens, a generic batch of 6': batch('generic', 6),
};
