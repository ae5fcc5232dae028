// VRF keys in files. ptk writes a JWK whose `alg` names the suite, and reads every usual format.

import type { PtkError } from '@ptk/core';
import { invalidKey } from '@ptk/core/internal';
import { importKey, type Key } from '@ptk/keys';
import { getSuite, loadVrf, type Suite, suites, type Vrf, type VrfKey } from '@ptk/vrf';
import { about } from '../errors.js';
import { note } from '../io/output.js';
import { readPublic, readSecret, refuseKeyset } from '../io/read.js';
import { checkVersion, keyFiles } from '../key/file.js';
import type { Backend } from './flags.js';

export const DEFAULT_SUITE = getSuite('ed25519-ell2');
export const NEVER_SIGN = 'a VRF key must not also sign: a signature can reveal it';

export function toKeyFiles(key: VrfKey): Promise<{ secret: string; public: string }> {
  const { curve, name } = getSuite(key.suite);
  return keyFiles(key.exportSecret(), curve, name);
}

export async function loadProver(flags: {
  key: string;
  suite?: string;
  backend: Backend;
}): Promise<{ vrf: Vrf; key: VrfKey }> {
  const asked = optionalSuite(flags.suite);
  const source = await readSecret(flags.key);
  const defaultCurve = (asked ?? DEFAULT_SUITE).curve;
  const key = await importKey(source, { kind: 'secret', defaultCurve }).catch((error) => {
    throw about(flags.key, error);
  });
  const remembered = suiteOf(key);
  const suite = asked ?? remembered ?? DEFAULT_SUITE;
  if (key.curve !== suite.curve) throw wrongCurve(key, suite);
  if (remembered && remembered !== suite) {
    throw invalidKey(
      `this key is for ${remembered.id}, not ${suite.id}; proving under two suites can reveal a ` +
        `key, so make another with: ptk vrf keygen --suite ${suite.id}`,
    );
  }
  if (!remembered) {
    const { alg, use, key_ops } = key.metadata;
    const marked = alg ?? use ?? key_ops?.join(', ');
    note(`warning: ${marked ? `this key is marked "${marked}", but ` : ''}${NEVER_SIGN}`);
  }
  const vrf = await loadVrf(suite.id, { backend: flags.backend });
  return { vrf, key: vrf.importKey(key.exportSecret()) };
}

/** Plain data, so that it can be sent to a worker. */
export interface PublicKey {
  readonly suite: Suite;
  readonly bytes: Uint8Array;
  /** Why the key can't serve this suite, though it might serve another. */
  readonly mismatch?: string;
}

/** The verifier's flags and key file decide the suite. A prover who could would pick the output. */
export async function readPublicKey(argument: string, suiteName?: string): Promise<PublicKey> {
  const asked = optionalSuite(suiteName);
  const source = await readPublic(argument)
    .then((bytes) => refuseKeyset('the file', bytes))
    .catch((error) => {
      throw about('--public-key', error);
    });
  let firstError: unknown;
  // Bare bytes that don't fit the expected curve may fit another.
  for (const defaultCurve of new Set(
    [asked ?? DEFAULT_SUITE, ...suites].map(({ curve }) => curve),
  )) {
    let key: Key;
    try {
      key = await importKey(source, { kind: 'public', defaultCurve });
    } catch (error) {
      firstError ??= about('--public-key', error);
      continue;
    }
    const remembered = suiteOf(key);
    const suite = asked ?? remembered ?? DEFAULT_SUITE;
    if (key.curve !== suite.curve) {
      const { message } = (firstError ?? wrongCurve(key, suite)) as Error;
      return { suite, bytes: key.publicKey, mismatch: message };
    }
    if (remembered && remembered !== suite) {
      note(`warning: the key file is for ${remembered.id}, but --suite says ${suite.id}`);
    }
    return { suite, bytes: key.publicKey };
  }
  throw firstError;
}

export function optionalSuite(name: string | undefined): Suite | undefined {
  return name === undefined ? undefined : getSuite(name);
}

/** The suite that a key file names. Another program's `alg`, such as EdDSA, names none. */
function suiteOf(key: Key): Suite | undefined {
  checkVersion(key);
  if (key.curve === 'BLS12381G2')
    throw invalidKey('this is a BBS key; make a VRF key with: ptk vrf keygen');
  const { alg = '', ptk } = key.metadata;
  try {
    return getSuite(alg);
  } catch (error) {
    if (ptk === undefined && !/^ECVRF/i.test(alg)) return undefined;
    throw about('the key file\'s "alg"', error);
  }
}

function wrongCurve({ curve }: Key, suite: Suite): PtkError {
  const fitting = suites.filter((other) => other.curve === curve).map(({ id }) => id);
  const fix =
    fitting.length > 0
      ? `pass --suite with one of ${fitting.join(', ')}`
      : `no suite is on ${curve}`;
  return invalidKey(
    `the key is on ${curve}, but the suite ${suite.id} needs ${suite.curve}; ${fix}`,
  );
}
