import * as pp from '@ptk/privacypass';
import { createFixedTokenRequest } from '@ptk/privacypass/testing';
import { expect } from 'vitest';
import { bytes, hex, testPublished } from '#support/vectors';
import { decodeRequest, decodeResponse, getFormat } from '../dist/messages.js';
import { SHA256, tokenInput } from '../dist/token.js';

/** The issuer's key, the client's request, and the tokens of one vector. */
async function sides(v, format) {
  const challenge = bytes(v.token_challenge);
  const key = await pp.importIssuerKey(pp.decodeChallenge(challenge).tokenType, bytes(v.skS));
  const list = (name) => (v[`${name}s`] ?? [v[name]]).map(bytes);
  const fixed = {
    nonces: list('nonce'),
    blinds: list('blind'),
    ...(v.salt && { salts: list('salt') }),
  };
  const client = await createFixedTokenRequest(
    { challenge, tokenKey: bytes(v.pkS), format },
    fixed,
  );
  expect(hex(key.publicKey)).toBe(v.pkS);
  for (const token of list('token')) await pp.verifyToken([key], challenge, token);
  return { key, client, tokens: list('token') };
}

for (const name of [
  'rfc9578-type1-voprf-p384',
  'rfc9578-type2-blind-rsa',
  'interop-type1-rust',
  'interop-type2-rust',
  'batched-type5-single',
  'batched-type1-amortized',
  'batched-type5-amortized',
]) {
  testPublished('client, issuer and origin', `privacy-pass/${name}.json`, async (vectors) => {
    const format = name.endsWith('amortized') ? 'amortized' : 'single';
    expect(vectors.length).toBeGreaterThan(0);
    for (const v of vectors) {
      const { key, client, tokens } = await sides(v, format);
      expect(hex(client.request)).toBe(v.token_request);
      expect(await client.finalize(bytes(v.token_response))).toEqual(tokens);
      expect(await client.finalize(pp.issueTokens([key], client.request, { format }))).toEqual(
        tokens,
      );
    }
  });
}

for (const name of ['go', 'rs']) {
  testPublished(
    'batches of several keys',
    `privacy-pass/batched-generic-${name}.json`,
    async (vectors) => {
      const [generic, single] = [getFormat('generic'), getFormat('single')];
      expect(vectors.length).toBeGreaterThan(0);
      for (const { issuance, token_request, token_response } of vectors) {
        const members = await Promise.all(issuance.map((v) => sides(v, 'single')));
        const orders = members.flatMap(({ client }) => decodeRequest(single, client.request));
        expect(hex(generic.writeRequest(orders))).toBe(token_request);
        const keys = [...new Map(members.map(({ key }) => [hex(key.publicKey), key])).values()];
        for (const response of [
          bytes(token_response),
          pp.issueTokens(keys, bytes(token_request), { format: 'generic' }),
        ]) {
          const answers = decodeResponse(generic, response, orders);
          for (const [i, { client, tokens }] of members.entries()) {
            expect(await client.finalize(single.writeResponse([answers[i]]))).toEqual(tokens);
          }
        }
      }
    },
  );
}

testPublished('challenges and tokens', 'privacy-pass/rfc9577-challenge-token.json', (vectors) => {
  const grease = vectors.at(-1);
  expect(() => pp.decodeToken(bytes(grease.token_authenticator_input))).toThrow(
    /unknown token type 0/,
  );
  for (const v of vectors.slice(0, -1)) {
    const text = (digits) => `${Buffer.from(digits, 'hex')}`;
    const fields = {
      tokenType: Number(v.token_type),
      issuerName: text(v.issuer_name),
      redemptionContext: bytes(v.redemption_context),
      originInfo: text(v.origin_info).split(',').filter(Boolean),
    };
    const challenge = pp.encodeChallenge(fields);
    expect(pp.decodeChallenge(challenge)).toEqual(fields);
    const token = {
      ...fields,
      nonce: bytes(v.nonce),
      challengeDigest: SHA256(challenge),
      tokenKeyId: bytes(v.token_key_id),
    };
    expect(hex(tokenInput(token))).toBe(v.token_authenticator_input);
  }
});

testPublished('headers', 'privacy-pass/rfc9577-headers.json', (vectors) => {
  expect(vectors).toHaveLength(3);
  for (const v of vectors) {
    const expected = [0, 1]
      .filter((i) => `token-key-${i}` in v)
      .map((i) => ({
        challenge: bytes(v[`token-challenge-${i}`]),
        tokenKey: bytes(v[`token-key-${i}`]),
        maxAge: v[`max-age-${i}`],
      }));
    expect(pp.parseWwwAuthenticate(v['WWW-Authenticate'])).toEqual(expected);
  }
});
