import { assertOptions, checkLimit, invalid, quoted } from '@ptk/core/internal';
import { chosenFetch, type Fetch } from '@ptk/core/internal/http';
import type { Change } from '../protocol/changes.js';
import { describeHead, type HeadInfo } from '../protocol/heads.js';
import { normalizeName, patternsFor } from '../protocol/names.js';
import type { SigningKey } from '../signatures.js';
import { State, type StateOption } from '../state.js';
import { draft, EDITS, type Edits, parseChange, toSigners, withSignatures } from './changes.js';
import { checkExpected, refresh, unwatch, updateWatch, watchedNames } from './names.js';
import { Realm, type RealmOptions } from './realm.js';
import { type Entry, type History, type Lookup, toEntry, toLookup } from './results.js';
import { type Receipt, submit, toInvite } from './submit.js';

export interface ClientOptions {
  readonly realms: readonly RealmOptions[];
  /** Where pins, heads, versions and promises are kept. The caller closes a Store. */
  readonly state: StateOption;
  readonly fetch?: Fetch | undefined;
}

interface Signed extends Edits {
  /** Secret keys that meet the old policy and the new. */
  readonly keys: readonly SigningKey[];
}

interface Invited {
  readonly invite?: string | undefined;
}

export interface Monitored extends Lookup {
  /** Whether a change that was promised to this client is yet to show. */
  readonly pending: boolean;
  /** Whether a change that it sent has no promise, and has not shown. Send it again. */
  readonly unconfirmed: boolean;
}

export interface Comparison {
  readonly auditor: string;
  /** The newest head that both have. */
  readonly head: HeadInfo;
}

export interface Client {
  lookup(name: string): Promise<Lookup>;
  history(name: string): Promise<History>;
  /** With one key, the default policy is that key. */
  register(name: string, options: Signed & Invited): Promise<Receipt>;
  update(name: string, options: Omit<Signed, 'policy'>): Promise<Receipt>;
  transfer(name: string, options: Signed & Required<Pick<Edits, 'policy'>>): Promise<Receipt>;
  /** An unsigned change, for keys in several hands: see `signChange` and `submit`. */
  prepare(name: string, options: Edits & Pick<Change, 'action'>): Promise<Uint8Array>;
  submit(change: Uint8Array, options?: Invited): Promise<Receipt>;
  /**
   * Throws if the name has a version that this client did not send, other than those up to
   * `accept`. A name is watched from the client's first change to it, or its first `monitor`.
   */
  monitor(name: string, options?: { readonly accept?: number | undefined }): Promise<Monitored>;
  watched(): Promise<string[]>;
  unwatch(name: string): Promise<void>;
  /** Compares the client's head with that of each realm's auditors. */
  compare(): Promise<Comparison[]>;
}

const MAX_HISTORY = 2 ** 28;

function byPattern(realms: readonly Realm[]): Map<string, Realm> {
  const map = new Map<string, Realm>();
  for (const realm of realms) {
    for (const pattern of new Set(realm.domains)) {
      if (map.has(pattern)) throw invalid(`two realms have the domain ${quoted(pattern)}`);
      map.set(pattern, realm);
    }
  }
  return map;
}

export function createClient(options: ClientOptions): Client {
  assertOptions(options, ['realms', 'state', 'fetch']);
  if (!Array.isArray(options.realms) || options.realms.length === 0) {
    throw invalid('realms must be a list, such as [{ url, id }]');
  }
  const [state, send] = [new State(options.state), chosenFetch(options.fetch)];
  const realms = Array.from(options.realms, (each) => new Realm(each, state, send));
  const patterns = byPattern(realms);

  function locate(given: string): { name: string; realm: Realm } {
    const name = normalizeName(given);
    const realm = patternsFor(name).flatMap((pattern) => patterns.get(pattern) ?? [])[0];
    if (!realm) throw invalid(`no realm has the domain of ${name}`);
    return { name, realm };
  }

  /** An owner must not sign on top of a change that it has not noticed. */
  async function ownView(realm: Realm, name: string) {
    const view = await refresh(realm, name);
    checkExpected(name, view);
    return view;
  }

  async function change(given: string, action: Change['action'], options: Signed & Invited) {
    const { name, realm } = locate(given);
    const [make, invite] = [draft(name, action, options), toInvite(options.invite)];
    const signers = await toSigners(options.keys);
    const view = await ownView(realm, name);
    const onlyKey = signers.length === 1 ? signers[0]?.publicKey : undefined;
    const unsigned = make((await realm.identity()).id, view, onlyKey);
    return submit(realm, await withSignatures(unsigned, signers), view, invite);
  }

  return Object.freeze<Client>({
    async lookup(given) {
      const { name, realm } = locate(given);
      const { head, last } = await refresh(realm, name);
      return toLookup(name, head, last, Date.now());
    },

    async history(given) {
      const { name, realm } = locate(given);
      const entries: Entry[] = [];
      let size = 0;
      const { head, last } = await refresh(realm, name, {
        each(verified) {
          size += verified.change.bytes.length;
          checkLimit('the history', size, MAX_HISTORY, 'bytes');
          entries.push(toEntry(verified));
        },
      });
      return { ...toLookup(name, head, last, Date.now()), entries };
    },

    async register(name, options) {
      assertOptions(options, [...EDITS, 'keys', 'invite']);
      return change(name, 'register', options);
    },

    async update(name, options) {
      assertOptions(options, ['profile', 'expires', 'keys']);
      return change(name, 'update', options);
    },

    async transfer(name, options) {
      assertOptions(options, [...EDITS, 'keys']);
      if (options.policy === undefined) throw invalid('a transfer needs the new policy');
      return change(name, 'update', options);
    },

    async prepare(given, options) {
      assertOptions(options, [...EDITS, 'action']);
      const { action } = options;
      if (action !== 'register' && action !== 'update')
        throw invalid('action must be "register" or "update"');
      const { name, realm } = locate(given);
      const make = draft(name, action, options);
      return make((await realm.identity()).id, await ownView(realm, name)).bytes;
    },

    async submit(bytes, options = {}) {
      assertOptions(options, ['invite']);
      const [change, invite] = [parseChange(bytes), toInvite(options.invite)];
      const { name, realm } = locate(change.name);
      return submit(realm, change, await ownView(realm, name), invite);
    },

    async monitor(given, options = {}) {
      assertOptions(options, ['accept']);
      const { accept } = options;
      if (accept !== undefined && !(Number.isInteger(accept) && accept >= 1)) {
        throw invalid('accept must be a version');
      }
      const { name, realm } = locate(given);
      const view = await refresh(realm, name, { accept });
      checkExpected(name, view);
      await updateWatch(realm, name, view);
      const sent = view.watch?.sent ?? [];
      const pending = sent.some(({ promise }) => promise !== undefined);
      const unconfirmed = sent.length > 0 && !pending;
      return { ...toLookup(name, view.head, view.last, Date.now()), pending, unconfirmed };
    },

    async watched() {
      const lists = await Promise.all(realms.map((realm) => watchedNames(realm)));
      return [...new Set(lists.flat())].sort();
    },

    async unwatch(given) {
      const { name, realm } = locate(given);
      await unwatch(realm, name);
    },

    async compare() {
      const pairs = realms.flatMap((realm) =>
        realm.auditors.map((auditor) => ({ realm, auditor })),
      );
      if (pairs.length === 0) throw invalid('no realm has auditors to compare with');
      const results = await Promise.allSettled(
        pairs.map(async ({ realm, auditor }) => ({
          auditor: auditor.url,
          head: describeHead(await realm.compare(auditor)),
        })),
      );
      // An auditor that is down must not hide a fork that another shows.
      const errors = results.flatMap((each) => (each.status === 'rejected' ? [each.reason] : []));
      if (errors.length > 0) throw errors.find(({ code }) => code === 'ERR_PTK_FORK') ?? errors[0];
      return results.flatMap((each) => (each.status === 'fulfilled' ? [each.value] : []));
    },
  });
}
