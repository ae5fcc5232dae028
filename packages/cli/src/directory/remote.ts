// What the commands that ask a directory share: their flags, their store, and what they do on a catch.

import { join } from 'node:path';
import { Flags } from '@oclif/core';
import { PtkError, toHex } from '@ptk/core';
import { openStore, type Store } from '@ptk/store';
import { type ForkError, verifyEvidence } from '@ptk/transparency/client';
import { exitStatus, usageError } from '../errors.js';
import { json } from '../flags.js';
import { save } from '../io/deliver.js';
import { writeDocument } from '../io/document.js';
import { note, printResult } from '../io/output.js';
import { locateStore, makeFolder } from '../io/store.js';
import { describeFailure } from '../io/verdict.js';

export const FORK = 'directory-fork';

export const urlFlag = { description: "The directory's URL.", helpValue: 'URL' };

export const remoteFlags = {
  id: Flags.string({
    description: "The directory's id. Without it, the first that answers at the URL is pinned.",
    helpValue: 'HEX',
  }),
  'max-age': Flags.integer({
    description: 'How many seconds old its head may be. 3600 by default.',
    helpValue: 'SECONDS',
    min: 1,
  }),
  state: Flags.string({
    description:
      "What is remembered: an SQLite file, a postgres:// URL or env:NAME. By default, a file in the user's data folder.",
    helpValue: 'STORE',
  }),
  'evidence-out': Flags.string({
    description: "Where to save the evidence of a fork. By default, in the user's data folder.",
    helpValue: 'PATH',
  }),
  json,
};

export interface RemoteFlags {
  readonly id?: string | undefined;
  readonly 'max-age'?: number | undefined;
  readonly state?: string | undefined;
  readonly 'evidence-out'?: string | undefined;
  readonly json: boolean;
  readonly dataDir: string;
}

/** Returns the path. If it can be saved nowhere, it is printed. */
async function saveEvidence(
  evidence: Uint8Array,
  dataDir: string,
  given?: string,
): Promise<string | undefined> {
  const { id, epoch } = await verifyEvidence(evidence);
  const document = writeDocument(FORK, { evidence });
  const path = given ?? join(dataDir, `fork-${toHex(id).slice(0, 16)}-${epoch}.json`);
  try {
    if (given === undefined) makeFolder(dataDir);
    await save(path, document, given === undefined);
    note(`the evidence is in ${path}; anyone can check it with directory verify-evidence`);
    return path;
  } catch {
    note(`can't make the file ${path}`);
    if (given !== undefined) return saveEvidence(evidence, dataDir);
    note(`the evidence is ${document.trim()}`);
    return undefined;
  }
}

/** The library's options are flags here. */
function inFlags(error: PtkError): PtkError {
  const { code, cause } = error;
  const message = error.message
    .replace(/accept version (\d+)$/, 'run directory monitor with --accept $1')
    .replace(/give the new id$/, 'pass the new --id');
  return new PtkError(code, exitStatus(error) === 1 ? `${message} (${code})` : message, { cause });
}

export async function withState<T>(
  flags: RemoteFlags,
  work: (store: Store) => Promise<T>,
): Promise<T> {
  const { state, dataDir } = flags;
  if (state === undefined) makeFolder(dataDir);
  const location = locateStore(
    { store: state ?? join(dataDir, 'directory-state.sqlite'), dataDir },
    '--state',
  );
  if (location === 'memory:')
    throw usageError('a state in memory would forget every head and promise at once');
  const store = await openStore(location);
  try {
    return await work(store);
  } catch (error) {
    if (!(error instanceof PtkError)) throw error;
    const { evidence } = error as ForkError;
    const path = evidence && (await saveEvidence(evidence, flags.dataDir, flags['evidence-out']));
    if (flags.json && exitStatus(error) === 1)
      await printResult({ ...describeFailure(error), evidence: path }, true);
    throw inFlags(error);
  } finally {
    await store.close();
  }
}
