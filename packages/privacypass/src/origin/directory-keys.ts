import { assertOptions, invalidKey } from '@ptk/core/internal';
import { chosenFetch, type Fetch } from '@ptk/core/internal/http';
import { cachedDirectory } from '../directory-cache.js';
import { issuerUrl } from '../server-name.js';
import { copyOf, type TokenKey } from '../token-key.js';
import { getTokenType } from '../token-types.js';

/** For an origin's `keys`: the type 2 keys in an issuer's directory, cached for as long as it says. */
export function keysFromDirectory(
  issuer: string | URL,
  options: { fetch?: Fetch } = {},
): () => Promise<TokenKey[]> {
  assertOptions(options, ['fetch']);
  const url = issuerUrl(issuer);
  const directory = cachedDirectory(url, chosenFetch(options.fetch));
  return async () => {
    const keys = (await directory()).keys.filter((key) => !getTokenType(key.tokenType).suite);
    if (keys.length > 0) return keys.map(copyOf);
    throw invalidKey(`${url.origin} has no key of type 2, and other types need its secret key`);
  };
}
