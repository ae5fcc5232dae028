import * as pp from '@ptk/privacypass';
import { openStore } from '@ptk/store';
import { bytes, shipped } from '#support/vectors';

export const PAGE = 'https://origin.example/page';
export const NAMES = { issuerName: 'issuer.example', originInfo: ['origin.example'] };

/** A recorded key of each type, as RSA's are slow to make. */
export const KEYS = {};
for (const { suite, cases } of shipped('privacy-pass/pat-go.json')) {
  const { value } = pp.tokenTypes.find(({ id }) => id === suite);
  KEYS[value] = await pp.importIssuerKey(value, bytes(cases[0].secretKey));
}

export const requestFor = (key, options = {}, names = {}) =>
  pp.createTokenRequest({
    challenge: pp.encodeChallenge({ tokenType: key.tokenType, ...NAMES, ...names }),
    tokenKey: key.publicKey,
    ...options,
  });

export async function tokenOf(key, names = {}) {
  const { request, finalize } = await requestFor(key, {}, names);
  return (await finalize(pp.issueTokens([key], request)))[0];
}

export const withToken = (token, url = PAGE) =>
  new Request(url, { headers: { authorization: pp.formatAuthorization(token) } });

/** An issuer and an origin behind one `fetch`, which logs each exchange. */
export async function network(keys, { issuer: forIssuer = {}, origin: forOrigin = {} } = {}) {
  const store = await openStore('memory:');
  const issuer = pp.createIssuer({ keys, authorize: () => true, ...forIssuer });
  const origin = pp.createOrigin({ ...NAMES, keys, store, ...forOrigin });
  const page = origin.protect(async (request) => new Response(`Hello${await request.text()}`));
  const [log, requests] = [[], []];
  async function fetch(request) {
    const { host, pathname } = new URL(request.url);
    const response = await (host === 'issuer.example' ? issuer.fetch : page)(request);
    log.push(`${pathname.split(/[/-]/).at(-1)} ${response.status}`);
    requests.push(request);
    return response;
  }
  const client = (options = {}) =>
    pp.createClient({ issuers: ['issuer.example'], fetch, ...options });
  return { store, issuer, origin, page, fetch, client, log, requests };
}
