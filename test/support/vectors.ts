import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

export const root = fileURLToPath(new URL('../..', import.meta.url));
const published = process.env.PTK_PUBLISHED_VECTORS ?? `${root}../shared/vectors/published`;

export const hex = (bytes) => Buffer.from(bytes).toString('hex');
export const bytes = (text) => new Uint8Array(Buffer.from(text, 'hex'));
export const utf8 = (text) => new TextEncoder().encode(text);

/** Matches a PtkError by the end of its code, and by its message if given. */
export const ptkError = (code, message = /./) =>
  expect.objectContaining({
    name: 'PtkError',
    code: `ERR_PTK_${code}`,
    message: expect.stringMatching(message),
  });

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** The groups of cases in a file or folder of test-vectors/, each with its producer. */
export function shipped(path) {
  const full = `${root}test-vectors/${path}`;
  const files = path.endsWith('.json')
    ? [full]
    : readdirSync(full).map((name) => `${full}/${name}`);
  return files
    .map(readJson)
    .flatMap(({ producer, groups }) => groups.map((group) => ({ producer, ...group })));
}

/**
 * A test of what a standard or another project publishes, which ptk does not ship. `check` gets the
 * JSON of a file, and the full path of a file or folder.
 */
export function testPublished(name, path, check) {
  test(`${name} (${path})`, ({ skip }) => {
    const absent = !existsSync(published) && !process.env.PTK_REQUIRE_PUBLISHED;
    if (absent) console.warn(`Skipped: the published vectors are not at ${published}`);
    skip(absent, 'the published vectors are absent');
    const full = `${published}/${path}`;
    return check(path.endsWith('.json') ? readJson(full) : undefined, full);
  });
}

/** The back ends of a VRF suite. */
export const backendsOf = (id) =>
  id.startsWith('ed') ? ['noble', 'sodium', 'sodium-wasm'] : ['noble', 'openssl'];
