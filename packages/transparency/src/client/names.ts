// What a client remembers of a name, and how a lookup moves that on.
import { PtkError } from '@ptk/core';
import { isWhole } from '@ptk/core/internal';
import { damaged } from '../errors.js';
import { MAX_VERSION } from '../protocol/changes.js';
import type { Head } from '../protocol/heads.js';
import { isDue, PROMISE_SIZE, parsePromise } from '../protocol/promises.js';
import { hexOf, listOf, optional, recordOf, storedBytes } from '../state.js';
import type { Realm } from './realm.js';
import { checkKnown, type Known, type Page, toKnown, type Verified } from './verify.js';

/** A change that this client sent, and has not yet seen in the tree. */
export interface Sent {
  readonly version: number;
  readonly hash: string;
  /** In hex. There is none if the answer was lost. */
  readonly promise?: string;
}

export interface Watch {
  /** The last of the unbroken run of versions that the owner expected. */
  readonly expected?: Known | undefined;
  readonly sent: readonly Sent[];
}

export interface NameRecord {
  seen: Known | undefined;
  watch: Watch | undefined;
}

export interface View {
  readonly head: Head;
  readonly last: Verified | undefined;
  readonly watch: Watch | undefined;
}

const isVersion = (value: unknown): boolean => isWhole(value, 1, MAX_VERSION);
const hashed = { version: isVersion, hash: hexOf(32) };
const isKnown = optional(recordOf({ ...hashed, registration: isVersion }));
const isSent = recordOf({ ...hashed, promise: optional(hexOf(PROMISE_SIZE)) });
const isWatch = optional(recordOf({ expected: isKnown, sent: listOf(isSent) }));
const isNameRecord = recordOf({ seen: isKnown, watch: isWatch });
// Normalising each would slow every change of a client that watches many.
const isNameList = recordOf({ names: optional(listOf((name) => typeof name === 'string')) });

async function updateName(
  realm: Realm,
  name: string,
  change: (record: Partial<NameRecord>) => Partial<NameRecord>,
): Promise<Partial<NameRecord>> {
  return realm.state.update<NameRecord>(await realm.keyOf(`names/${name}`), isNameRecord, change);
}

export async function watchedNames(
  realm: Realm,
  change = (names: string[]) => names,
): Promise<string[]> {
  if (!(await realm.isKnown())) return [];
  const key = await realm.keyOf('watched');
  const { names = [] } = await realm.state.update<{ names: string[] }>(
    key,
    isNameList,
    (record) => {
      const names = [...new Set(change(record.names ?? []))];
      return names.length > 0 ? { names } : {};
    },
  );
  return names;
}

function broken(page: Page, { version }: Sent, epoch: number, outcome: string): PtkError {
  return new PtkError(
    'ERR_PTK_BROKEN_PROMISE',
    `the directory promised version ${version} of ${page.name} for epoch ${epoch}, but at epoch ${page.head.epoch} it ${outcome}`,
  );
}

async function checkPromise(realm: Realm, page: Page, sent: Sent): Promise<void> {
  const { head, from, versions, more } = page;
  if (sent.promise === undefined || sent.version < from) return;
  const terms = parsePromise(storedBytes(sent.promise), damaged);
  const found = versions[sent.version - from];
  if (!found) {
    if (more || !isDue(terms, head)) return;
    throw broken(page, sent, terms.epoch, 'does not have it');
  }
  if (found.hash !== sent.hash) throw broken(page, sent, terms.epoch, 'has another in its place');
  // It is late if it was due under the head before the one that added it.
  if (found.epoch > 1 && isDue(terms, await (await realm.line()).before(head, found.epoch - 1))) {
    throw broken(page, sent, terms.epoch, 'added it late');
  }
}

/** Versions up to `accept` count as expected, and lose their promises. */
function advance(watch: Watch, page: Page, accept: number): Watch {
  let { expected } = watch;
  for (const verified of page.versions) {
    if (verified.version !== (expected?.version ?? 0) + 1) continue;
    if (verified.version <= accept || watch.sent.some(({ hash }) => hash === verified.hash)) {
      expected = toKnown(verified);
    }
  }
  const sent = watch.sent
    .filter(({ version }) => version > (expected?.version ?? 0))
    .map((each) => (each.version <= accept ? { version: each.version, hash: each.hash } : each));
  return { expected, sent };
}

interface Options {
  /** Asks for the whole history, and is given each version once. */
  readonly each?: (verified: Verified) => void;
  readonly accept?: number | undefined;
}

/** Verifies all that is new of a name, page by page. */
export async function refresh(
  realm: Realm,
  name: string,
  { each, accept = 0 }: Options = {},
): Promise<View> {
  // Read before the head is, so that what it says is no newer than the reply.
  const { seen, watch } = await updateName(realm, name, (record) => record);
  let anchor = each ? undefined : watch ? watch.expected : seen;
  for (;;) {
    const page = await realm.page(name, anchor);
    const last = page.versions.at(-1);
    checkKnown(page, seen);
    for (const sent of watch?.sent ?? [])
      if (sent.version > accept) await checkPromise(realm, page, sent);
    const record = await updateName(realm, name, (current) => {
      // What another call saved meanwhile may be newer than this page.
      for (const known of [current.seen, current.watch?.expected])
        checkKnown({ ...page, more: true }, known);
      return {
        seen: last && last.version > (current.seen?.version ?? 0) ? toKnown(last) : current.seen,
        watch: current.watch && advance(current.watch, page, accept),
      };
    });
    if (each) for (const verified of page.versions.slice(anchor ? 1 : 0)) each(verified);
    if (!page.more) return { head: page.head, last, watch: record.watch };
    anchor = last;
  }
}

export function checkExpected(name: string, { last, watch }: View): void {
  const first = (watch?.expected?.version ?? 0) + 1;
  if (!watch || !last || last.version < first) return;
  const which =
    last.version === first ? `version ${first}` : `versions ${first} to ${last.version}`;
  throw new PtkError(
    'ERR_PTK_UNEXPECTED_CHANGE',
    `${name} has ${which}, which this client did not make; read the history, and if all is yours, accept version ${last.version}`,
  );
}

/** Watches from the view's last version, unless the name is watched already. */
export async function updateWatch(
  realm: Realm,
  name: string,
  { last }: View,
  change = (watch: Watch) => watch,
) {
  await watchedNames(realm, (names) => [...names, name]);
  await updateName(realm, name, (record) => ({
    ...record,
    watch: change(record.watch ?? { expected: last && toKnown(last), sent: [] }),
  }));
}

export async function unwatch(realm: Realm, name: string): Promise<void> {
  await updateName(realm, name, ({ seen }) => ({ seen }));
  await watchedNames(realm, (names) => names.filter((each) => each !== name));
}
