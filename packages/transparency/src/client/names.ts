// What a client remembers of a name, and how a lookup moves that on.
import { PtkError } from '@ptk/core';
import { damaged } from '../errors.js';
import type { Head } from '../protocol/heads.js';
import { isDue, parsePromise } from '../protocol/promises.js';
import { storedBytes } from '../state.js';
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

export async function updateName(
  realm: Realm,
  name: string,
  change: (record: Partial<NameRecord>) => Partial<NameRecord>,
): Promise<Partial<NameRecord>> {
  return realm.state.update<NameRecord>(await realm.keyOf(`names/${name}`), change);
}

export async function watchedNames(
  realm: Realm,
  change = (names: string[]) => names,
): Promise<string[]> {
  const key = await realm.keyOf('watched');
  const { names = [] } = await realm.state.update<{ names: string[] }>(key, (record) => {
    const names = [...new Set(change(record.names ?? []))];
    return names.length > 0 ? { names } : {};
  });
  return names;
}

function checkPromise(
  { head, name, from, versions, more }: Page,
  { version, hash, promise }: Sent,
) {
  if (promise === undefined || version < from) return;
  const terms = parsePromise(storedBytes(promise), damaged);
  const found = versions[version - from];
  const isBroken = found
    ? found.hash !== hash || found.epoch > terms.epoch
    : !more && isDue(terms, head);
  if (!isBroken) return;
  const outcome = !found
    ? 'does not have it'
    : found.hash === hash
      ? 'added it late'
      : 'has another in its place';
  throw new PtkError(
    'ERR_PTK_BROKEN_PROMISE',
    `the directory promised version ${version} of ${name} for epoch ${terms.epoch}, but at epoch ${head.epoch} it ${outcome}`,
  );
}

/** Versions up to `accept` count as expected, and no promise of them is held to any longer. */
function advance(watch: Watch, page: Page, accept: number): Watch {
  const held = watch.sent.filter(({ version }) => version > accept);
  for (const sent of held) checkPromise(page, sent);
  let { expected } = watch;
  for (const verified of page.versions) {
    if (verified.version !== (expected?.version ?? 0) + 1) continue;
    if (verified.version <= accept || held.some(({ hash }) => hash === verified.hash)) {
      expected = toKnown(verified);
    }
  }
  return { expected, sent: held.filter(({ version }) => version > (expected?.version ?? 0)) };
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
  const { seen, watch } = await realm.state.get<NameRecord>(await realm.keyOf(`names/${name}`));
  let anchor = each ? undefined : watch ? watch.expected : seen;
  for (;;) {
    const page = await realm.page(name, anchor);
    const last = page.versions.at(-1);
    const record = await updateName(realm, name, (current) => {
      checkKnown(page, seen);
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
