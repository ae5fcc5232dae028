// BBS keys in files. ptk writes a JWK whose `alg` names the suite, and reads hex and did:key too.

import { type Bbs, type BbsKey, getSuite, loadBbs, type SuiteId } from '@ptk/bbs';
import { invalidKey } from '@ptk/core/internal';
import { importKey, type Key } from '@ptk/keys';
import { about } from '../errors.js';
import { readSecret } from '../io/read.js';
import { checkVersion, keyFiles } from '../key/file.js';
import { readKeyArgument } from '../key/read.js';

const curve = 'BLS12381G2';

export const DEFAULT_SUITE = 'bls12-381-sha-256';

export const toKeyFiles = (key: BbsKey) => keyFiles(key.exportSecret(), curve, key.suite);

export async function loadIssuer(flags: {
  key: string;
  suite?: string;
}): Promise<{ bbs: Bbs; key: BbsKey }> {
  const key = await importKey(await readSecret(flags.key), { kind: 'secret', curve }).catch(
    (error) => {
      throw about(flags.key, error);
    },
  );
  const bbs = await loadBbs(suiteOf(key, flags.suite));
  return { bbs, key: await bbs.importKey(key.exportSecret()) };
}

/** The suite is undefined if neither the key file nor the flag names one. */
export async function readIssuer(
  argument: string,
  suite?: string,
): Promise<{ publicKey: Uint8Array; suite: SuiteId | undefined }> {
  const source = await readKeyArgument('--public-key', argument);
  const key = await importKey(source, { kind: 'public', curve }).catch((error) => {
    throw about('--public-key', error);
  });
  return { publicKey: key.publicKey, suite: suiteOf(key, suite) };
}

function suiteOf(key: Key, name: string | undefined): SuiteId | undefined {
  const asked = name === undefined ? undefined : getSuite(name).id;
  const remembered = rememberedSuite(key);
  if (!asked || !remembered || asked === remembered) return asked ?? remembered;
  throw invalidKey(`this key is for ${remembered}, not ${asked}; each suite has keys of its own`);
}

/** Another program's `alg` may name none. */
function rememberedSuite(key: Key): SuiteId | undefined {
  checkVersion(key);
  try {
    return getSuite(key.metadata.alg ?? '').id;
  } catch (error) {
    if (key.metadata.ptk === undefined) return undefined;
    throw about('the key file\'s "alg"', error);
  }
}
