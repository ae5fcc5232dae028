/** Not by `URL.canParse`, which Node 20 gets wrong for Latin-1 text once it has optimised the call. */
export function parseUrl(text: string | URL, base?: URL): URL | undefined {
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}
