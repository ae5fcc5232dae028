import { PtkError } from '@ptk/core';
import * as pp from '@ptk/privacypass';
import { createFixedTokenRequest } from '@ptk/privacypass/testing';
import { openStore } from '@ptk/store';
import { expect, vi } from 'vitest';
import { canonical, fuzz, never, unchanged } from '#support/fuzz';
import { bytes, hex, shipped, utf8 } from '#support/vectors';
import { readDirectory, writeDirectory } from '../dist/directory.js';
import { decodeRequest, decodeResponse, getFormat } from '../dist/messages.js';
import { KEYS, NAMES, network, PAGE } from './helpers.js';

const base64url = (value) => Buffer.from(value).toString('base64url');
const refused = (why) => new PtkError('ERR_PTK_INVALID_INPUT', why);
const groups = shipped('privacy-pass/pat-go.json');
const recorded = groups.flatMap(({ cases }) => cases).filter(({ tokens }) => tokens);

fuzz('a challenge', {
  samples: recorded.map(({ challenge }) => bytes(challenge)),
  read: pp.decodeChallenge,
  // ptk writes fewer names than it reads.
  accepted: canonical(({ tokenType, issuerName, redemptionContext, originInfo }) => {
    const text = (value) => [value.length >> 8, value.length, ...Buffer.from(value, 'ascii')];
    expect([0, 32]).toContain(redemptionContext.length);
    return Uint8Array.from([
      ...[tokenType >> 8, tokenType, ...text(issuerName)],
      ...[redemptionContext.length, ...redemptionContext, ...text(originInfo.join())],
    ]);
  }),
  runs: 1000,
});

for (const { suite, cases } of groups) {
  const { value: type } = pp.tokenTypes.find(({ id }) => id === suite);

  for (const id of new Set(cases.map(({ format }) => format))) {
    const [vector] = cases
      .filter(({ format, tokens }) => format === id && tokens)
      .toSorted((a, b) => a.tokens.length - b.tokens.length);
    const [key, format] = [await pp.importIssuerKey(type, bytes(vector.secretKey)), getFormat(id)];
    const [challenge, response] = [vector.challenge, vector.response].map(bytes);
    const [nonces, blinds, salts] = [vector.nonces, vector.blinds, vector.salts].map((list) =>
      list?.map(bytes),
    );
    const options = { challenge, tokenKey: key.publicKey, format: id };
    const { request, finalize } = await createFixedTokenRequest(options, { nonces, blinds, salts });
    const orders = decodeRequest(format, request);
    const issuer = pp.createIssuer({ keys: [key], authorize: () => true });
    const name = `of type ${type}, ${id}`;

    fuzz(`the layout of a request ${name}`, {
      samples: [request],
      read: (request) => decodeRequest(format, request),
      accepted: canonical(format.writeRequest),
    });

    fuzz(`the layout of a response ${name}`, {
      samples: [response],
      read: (response) => decodeResponse(format, response, orders),
      accepted: canonical((answers) => format.writeResponse(answers, orders)),
    });

    fuzz(`the issuer, with a request ${name}`, {
      samples: [request],
      async read(body) {
        const init = { method: 'POST', headers: { 'content-type': format.requestType }, body };
        const answer = await issuer
          .fetch(new Request('https://issuer.example/token-request', init))
          .catch((error) => expect.fail(`the issuer threw ${error}`));
        if ([400, 413, 422].includes(answer.status)) throw refused(await answer.text());
        return { status: answer.status, body: new Uint8Array(await answer.arrayBuffer()) };
      },
      accepted({ status, body }, { input }) {
        const asked = decodeRequest(format, input);
        const answers = decodeResponse(format, body, asked);
        expect(status).toBe(answers.every(Boolean) ? 200 : 206);
        for (const [i, { truncatedKeyId, blinded }] of asked.entries()) {
          if (!answers[i]) continue;
          expect(truncatedKeyId).toBe(pp.tokenKeyId(key)[31]);
          expect(answers[i].evaluated).toHaveLength(blinded.length);
        }
      },
      runs: 60,
    });

    fuzz(`a response ${name}`, {
      samples: [response],
      read: finalize,
      // The issuer of a generic batch may leave tokens out.
      accepted:
        id === 'generic'
          ? (tokens, { original }) => {
              expect(original).toEqual(expect.arrayContaining(tokens));
              expect(tokens.length).toBeLessThan(original.length);
            }
          : never,
      runs: 60,
    });
  }

  const [{ secretKey, challenge, tokens }] = cases;
  const key = await pp.importIssuerKey(type, bytes(secretKey));

  fuzz(`a token of type ${type}`, {
    samples: [{ challenge: bytes(challenge), token: bytes(tokens[0]) }],
    positional: true,
    read: ({ challenge, token }) => pp.verifyToken([key], challenge, token),
    accepted: never,
    runs: 200,
  });

  fuzz(`a public key of type ${type}`, {
    samples: [key.publicKey],
    read: (tokenKey) => pp.createTokenRequest({ challenge: bytes(challenge), tokenKey }),
    accepted({ request }, { input }) {
      expect(input).toHaveLength(key.publicKey.length);
      expect(request[2]).toBe(pp.tokenKeyId({ tokenType: type, publicKey: input })[31]);
    },
    runs: 60,
  });
}

/** The values of one parameter, wherever they stand in a header. */
const valuesOf = (header, name) =>
  Array.from(
    header
      .replaceAll('\\', '')
      .matchAll(RegExp(`[\\s,]${name}\\s*=\\s*"?([\\w-]+)=*(?=["\\s,]|$)`, 'gi')),
    ([, value]) => value,
  );

const offers = [5, 1].map((tokenType) => ({
  challenge: pp.encodeChallenge({ tokenType, ...NAMES }),
  tokenKey: KEYS[tokenType].publicKey,
  maxAge: 10,
}));
const header = pp.formatWwwAuthenticate(offers);

fuzz('WWW-Authenticate', {
  samples: [
    header,
    header.replaceAll('"', ''),
    `Basic realm="a, \\"b\\"", ${header}, Negotiate YQ==`,
  ],
  read(header) {
    const found = pp.parseWwwAuthenticate(header);
    if (found.length < offers.length) throw refused('a challenge was passed over');
    return found;
  },
  accepted(found, { input }) {
    for (const { challenge, tokenKey, maxAge } of found) {
      expect(valuesOf(input, 'challenge')).toContain(base64url(challenge));
      if (tokenKey) expect(valuesOf(input, 'token-key')).toContain(base64url(tokenKey));
      if (maxAge !== undefined) expect(valuesOf(input, 'max-age').map(Number)).toContain(maxAge);
    }
  },
  runs: 2000,
});

{
  const vector = recorded.find(({ challenge }) => challenge.startsWith('0005'));
  const { issuerName, originInfo, redemptionContext } = pp.decodeChallenge(bytes(vector.challenge));
  const keys = [await pp.importIssuerKey(5, bytes(vector.secretKey))];
  const context = redemptionContext.length > 0 && { redemptionContext: () => redemptionContext };
  const authorization = pp.formatAuthorization(bytes(vector.tokens[0]));

  fuzz('Authorization, at an origin', {
    samples: [authorization, `${authorization.replaceAll('"', '')}, unknown="a\\"b"`],
    async read(value) {
      const store = await openStore('memory:');
      const origin = pp.createOrigin({ issuerName, originInfo, keys, store, ...context });
      // Headers would refuse some of the text before ptk saw it.
      const request = { url: PAGE, headers: new Map([['authorization', value]]) };
      return origin.redeem(request).catch((error) => {
        expect(error.code).toBe('ERR_PTK_VERIFICATION_FAILED');
        throw error;
      });
    },
    accepted: unchanged,
    runs: 1000,
  });
}

fuzz('WWW-Authenticate, at a client', {
  samples: [{ header: pp.formatWwwAuthenticate(offers.slice(0, 1)) }],
  positional: true,
  async read({ header }) {
    const net = await network([KEYS[5]]);
    let sent = null;
    function fetch(request) {
      if (request.url !== PAGE) return net.fetch(request);
      sent = request.headers.get('authorization');
      return { status: 401, headers: new Map([['www-authenticate', header]]) };
    }
    await net.client({ fetch }).fetch(PAGE);
    if (!sent) throw refused('the challenge was left unanswered');
    return pp.parseAuthorization(sent);
  },
  async accepted(token, { input }) {
    const challenge = Buffer.from(valuesOf(input.header, 'challenge')[0], 'base64url');
    await pp.verifyToken([KEYS[5]], challenge, token);
    const { issuerName, originInfo } = pp.decodeChallenge(challenge);
    expect(issuerName.toLowerCase()).toBe('issuer.example');
    if (originInfo.length > 0) expect(originInfo.join().toLowerCase()).toMatch('origin.example');
  },
});

const url = new URL('https://issuer.example/.well-known/private-token-issuer-directory');
const listed = [{ ...KEYS[5], notBefore: 7 }, KEYS[2]];

fuzz('a directory', {
  samples: ['/sign', 'https://other.example/sign'].map((uri) => utf8(writeDirectory(uri, listed))),
  read: (body) => readDirectory(body, url),
  accepted({ requestUrl, keys }, { input }) {
    const json = JSON.parse(new TextDecoder().decode(input));
    expect(requestUrl).toEqual(new URL(json['issuer-request-uri'], url));
    expect(requestUrl.protocol).toBe('https:');
    expect(keys.map((key) => [key.tokenType, hex(key.publicKey), key.notBefore ?? 0])).toEqual(
      json['token-keys']
        .filter((key) => [1, 2, 5].includes(key?.['token-type']))
        .map((key) => [
          key['token-type'],
          hex(Buffer.from(key['token-key'], 'base64url')),
          Math.ceil(key['not-before'] ?? 0),
        ]),
    );
    for (const key of keys) expect(pp.tokenKeyId(key)).toHaveLength(32);
  },
  runs: 1500,
});

fuzz("the headers of a directory's answer", {
  samples: ['public, max-age=60', 'max-age="999999999"'].map((control) => ({
    status: 200,
    control,
    age: '10',
  })),
  positional: true,
  async read({ status, control, age }) {
    const asText = (value) => (typeof value === 'string' ? value : null);
    const headers = new Map([
      ['cache-control', asText(control)],
      ['age', asText(age)],
    ]);
    const bodyOf = () => new Response(writeDirectory('/sign', listed)).body;
    const fetch = vi.fn(() => ({
      status: status === 200 ? 200 : 503,
      ok: true,
      headers,
      body: bodyOf(),
    }));
    const keys = pp.keysFromDirectory('issuer.example', { fetch });
    await keys();
    const now = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 86_400_000);
    await keys().finally(() => now.mockRestore());
    return fetch.mock.calls.length;
  },
  // Whatever they say, it is read again after a day.
  accepted: (requests) => expect(requests).toBe(2),
});
