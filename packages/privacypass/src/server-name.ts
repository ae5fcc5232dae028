// A host and an optional port: RFC 9577, section 2.1.1.1.
import { invalid, parseUrl } from '@ptk/core/internal';

const SERVER_NAME = /^(?:[\w.~%-]+|\[[\da-f:.]+\])(?::\d{1,5})?$/i;

export function assertServerName(value: unknown, name: string): asserts value is string {
  if (typeof value === 'string' && SERVER_NAME.test(value)) return;
  throw invalid(
    `${name} must be a host in ASCII, with a port or without, such as example.com:8443`,
  );
}

/** The form in which names are compared. Port 443 is implied. */
export const normalName = (name: string): string => name.toLowerCase().replace(/:443$/, '');

export const nameOf = ({ hostname, port, protocol }: URL): string =>
  normalName(`${hostname}:${port || (protocol === 'http:' ? 80 : 443)}`);

/** Port 443 stands for HTTPS. Anyone on the path can answer there in plain HTTP. */
export const isNamedIn = (names: readonly string[], url: URL): boolean =>
  !(url.protocol === 'http:' && url.port === '443') && names.map(normalName).includes(nameOf(url));

/** The URL of an issuer, which is given as that or as its name. A name means HTTPS. */
export function issuerUrl(issuer: string | URL): URL {
  const text = typeof issuer === 'string' && !issuer.includes('://') ? `https://${issuer}` : issuer;
  const url = (typeof text === 'string' || text instanceof URL) && parseUrl(text);
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url;
  throw invalid(
    'an issuer must be a name, or a URL without a path, such as https://issuer.example',
  );
}
