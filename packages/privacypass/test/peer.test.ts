// Live exchanges with @cloudflare/privacypass-ts, each side in each role.

import * as peerClient from '@cloudflare/privacypass-ts';
import {
  AuthorizationHeader,
  genericBatched,
  TOKEN_TYPES,
  Token,
  TokenChallenge,
  WWWAuthenticateHeader,
} from '@cloudflare/privacypass-ts';
import * as pp from '@ptk/privacypass';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { cloudflareRoles } from '#support/oprf-peers.js';
import { network, PAGE, requestFor } from './helpers.js';

describe.each([
  [1, TOKEN_TYPES.VOPRF],
  [2, TOKEN_TYPES.BLIND_RSA],
])('type %i', async (tokenType, entry) => {
  const peer = await cloudflareRoles(tokenType);
  const key = await pp.importIssuerKey(tokenType, peer.secretKey);

  test('their client, our issuer and origin', async () => {
    const { fetch } = await network([key], { origin: { maxAge: 60 } });
    vi.stubGlobal('fetch', (url, init) => fetch(new Request(url, init)));
    onTestFinished(() => void vi.unstubAllGlobals());
    const [challenge] = WWWAuthenticateHeader.parse(
      (await fetch(new Request(PAGE))).headers.get('www-authenticate'),
    );
    expect(challenge.maxAge).toBe(60);
    const statuses = [];
    const header = await peerClient.fetchToken(peer.client(), challenge);
    for (const isQuoted of [false, true]) {
      statuses.push(
        (await fetch(new Request(PAGE, { headers: { authorization: header.toString(isQuoted) } })))
          .status,
      );
    }
    expect(statuses).toEqual([200, 401]);
  });

  test.each([false, true])('our client, their issuer and origin; quotes: %s', async (isQuoted) => {
    const challenge = new TokenChallenge(tokenType, 'issuer.example', new Uint8Array(32), [
      'origin.example',
    ]);
    async function fetch(request) {
      if (request.url.endsWith('directory')) {
        const listed = {
          'token-type': tokenType,
          'token-key': Buffer.from(peer.publicKey).toString('base64url'),
        };
        return Response.json({
          'issuer-request-uri': 'https://issuer.example/sign',
          'token-keys': [{ 'token-type': 0xda7a }, listed],
        });
      }
      if (request.url.endsWith('/sign')) {
        const headers = { 'content-type': peerClient.MediaType.PRIVATE_TOKEN_RESPONSE };
        return new Response(await peer.issue(new Uint8Array(await request.arrayBuffer())), {
          headers,
        });
      }
      if (!request.headers.has('authorization')) {
        const header = new WWWAuthenticateHeader(challenge, peer.publicKey).toString(isQuoted);
        return new Response(null, { status: 401, headers: { 'www-authenticate': header } });
      }
      const [{ token }] = AuthorizationHeader.parse(entry, request.headers.get('authorization'));
      return Response.json(await peer.issuer.verify(token));
    }
    const client = pp.createClient({ issuers: ['issuer.example'], fetch });
    expect(await (await client.fetch(PAGE)).json()).toBe(true);
  });

  test('generic batches, in both directions', async () => {
    const { request, finalize } = await requestFor(
      { tokenType, publicKey: peer.publicKey },
      { count: 2, format: 'generic' },
    );
    const response = await new genericBatched.Issuer(peer.issuer).issue(
      genericBatched.BatchedTokenRequest.deserialize(request),
    );
    const tokens = await finalize(response.serialize());
    expect(
      await Promise.all(tokens.map((each) => peer.issuer.verify(Token.deserialize(entry, each)))),
    ).toEqual([true, true]);

    const challenge = new TokenChallenge(tokenType, 'issuer.example', new Uint8Array());
    const clients = [peer.client(), peer.client()];
    const asked = await Promise.all(
      clients.map((each) => each.createTokenRequest(challenge, key.publicKey)),
    );
    const batch = new genericBatched.BatchedTokenRequest(
      asked.map((each) => new genericBatched.TokenRequest(each)),
    );
    const answers = genericBatched.GenericBatchTokenResponse.deserialize(
      pp.issueTokens([key], batch.serialize(), { format: 'generic' }),
    );
    for (const [i, client] of clients.entries()) {
      const token = await client.finalize(answers.tokenResponses[i].tokenResponse);
      expect(await pp.verifyToken([key], challenge.serialize(), token.serialize())).toMatchObject({
        tokenType,
      });
    }
  });
});
