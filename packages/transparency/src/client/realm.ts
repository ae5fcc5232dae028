// One directory, as a client sees it: its identity, and one line of heads.
import { assertOptions, equalBytes, toHex } from '@ptk/core';
import type { Fetch } from '@ptk/core/http';
import { assertSeconds, damaged, failed, invalid } from '../errors.js';
import { identify, once, rolledBack, toId, verifyHeadFrom } from '../pin.js';
import { brokenChain, checkSame } from '../protocol/evidence.js';
import {
  checkFresh,
  type Head,
  type Identity,
  MAX_AGE,
  nextInLink,
  parseHead,
  pointsTo,
  readHead,
  verifyHead,
} from '../protocol/heads.js';
import { parseReply, writeQuery } from '../protocol/lookups.js';
import { toPatterns } from '../protocol/names.js';
import { type Quorum, toQuorum } from '../protocol/quorum.js';
import { Remote } from '../remote.js';
import type { PublicKey } from '../signatures.js';
import { type State, storedBytes } from '../state.js';
import { parse } from '../wire.js';
import { checkWitnesses, type Known, type Page, verifyPage } from './verify.js';

export interface RealmOptions {
  readonly url: string | URL;
  /** Without it, the first directory that answers at `url` is pinned. */
  readonly id?: Uint8Array | string | undefined;
  /** `example.com`, `*.example.com`, or the default, `*`, which takes names without a domain too. */
  readonly domains?: readonly string[] | undefined;
  /** Who must have signed a head. The default is no one but the directory. */
  readonly witnesses?: Quorum<PublicKey> | undefined;
  /** How old a head may be, in seconds. The default is 3,600. */
  readonly maxAge?: number | undefined;
  /** The URLs for `compare`. */
  readonly auditors?: readonly (string | URL)[] | undefined;
}

/** The longest link, from an epoch of 53 bits. */
const MAX_LINK = (53 * 54) / 2;

export class Realm {
  readonly domains: readonly string[];
  readonly remote: Remote;
  readonly auditors: readonly Remote[];
  readonly state: State;
  readonly identity: () => Promise<Identity>;
  readonly #witnesses: Quorum | undefined;
  readonly #maxAge: number;

  constructor(options: RealmOptions, state: State, send: Fetch) {
    assertOptions(options, ['url', 'id', 'domains', 'witnesses', 'maxAge', 'auditors']);
    const { url, domains = ['*'], witnesses, maxAge = MAX_AGE, auditors = [] } = options;
    assertSeconds(maxAge, 'maxAge');
    if (!Array.isArray(auditors)) throw invalid('auditors must be a list of URLs');
    const id = options.id === undefined ? undefined : toId(options.id);
    this.domains = toPatterns(domains);
    this.remote = new Remote(url, send);
    this.auditors = auditors.map((each) => new Remote(each, send, 'the auditor'));
    this.state = state;
    this.identity = once(() => identify(state, this.remote, id));
    this.#witnesses =
      witnesses === undefined ? undefined : toQuorum(witnesses, 'the quorum of witnesses');
    this.#maxAge = maxAge;
  }

  /** The key of one of this directory's records in the state. */
  async keyOf(record: string): Promise<string> {
    return `${toHex((await this.identity()).id)}/${record}`;
  }

  /** The versions of `name` from `anchor` on, verified. */
  async page(name: string, anchor: Known | undefined): Promise<Page> {
    const identity = await this.identity();
    const known = await this.#known();
    const query = {
      name,
      from: anchor?.version ?? 1,
      known: known?.epoch ?? 0,
      witnesses: this.#witnesses,
    };
    const reply = parseReply(await this.remote.post('lookup', writeQuery(query)), identity.id);
    const { head } = reply;
    if (!known || !equalBytes(head.bytes, known.bytes))
      await verifyHeadFrom(this.remote, identity, head);
    if (known && head.epoch < known.epoch) throw rolledBack(head.epoch, known.epoch);
    if (known) await this.#link(known, head);
    checkFresh("the directory's", head, this.#maxAge, Date.now());
    await checkWitnesses(reply, this.#witnesses);
    await this.#remember(head, known);
    return verifyPage(identity, name, reply, anchor);
  }

  /** Returns the newest head on which the client and `auditor` agree. */
  async compare(auditor: Remote): Promise<Head> {
    const identity = await this.identity();
    const own = (await this.#known()) ?? (await this.#headFrom(this.remote, ''));
    const theirs = await this.#headFrom(auditor, `?epoch=${own.epoch}`);
    if (theirs.epoch > own.epoch) throw failed('the auditor gave a head that was not asked for');
    if (theirs.epoch === own.epoch) {
      checkSame(identity, own, theirs);
    } else {
      await this.#link(theirs, own);
      // An auditor stops at the first epoch that it can't accept.
      checkFresh("the auditor's", theirs, this.#maxAge, Date.now());
    }
    return theirs;
  }

  async #headFrom(remote: Remote, query: string): Promise<Head> {
    const identity = await this.identity();
    return verifyHeadFrom(
      remote,
      identity,
      parseHead(await remote.get(`head${query}`), identity.id),
    );
  }

  async #known(): Promise<Head | undefined> {
    const { head } = await this.state.get<{ head: string }>(await this.keyOf('head'));
    return head === undefined
      ? undefined
      : parseHead(storedBytes(head), (await this.identity()).id, damaged);
  }

  /** Throws unless two verified heads are of one history. */
  async #link(older: Head, newer: Head): Promise<void> {
    const identity = await this.identity();
    if (older.epoch === newer.epoch) return checkSame(identity, older, newer);
    if (nextInLink(newer.epoch, older.epoch) === older.epoch && pointsTo(newer, older)) return;

    const bytes = await this.remote.get(`link?from=${older.epoch}&to=${newer.epoch}`);
    const link = parse(bytes, 'the link', failed, (reader) =>
      reader.list(reader.u16(), MAX_LINK, () => readHead(reader, identity.id)),
    );
    // First, since this is what gives evidence.
    const end = link.at(-1);
    if (end?.epoch !== older.epoch) throw brokenChain(newer.epoch, older.epoch);
    checkSame(identity, older, await verifyHead(identity, end));
    let above = newer;
    for (const head of link) {
      if (head.epoch !== nextInLink(above.epoch, older.epoch) || !pointsTo(above, head)) {
        throw brokenChain(newer.epoch, older.epoch);
      }
      above = await verifyHead(identity, head);
    }
  }

  /** `head` is linked to `known`. Another call or process may have saved a head since. */
  async #remember(head: Head, known: Head | undefined): Promise<void> {
    if (known && known.epoch >= head.epoch) return;
    const [expected, wanted] = [known && toHex(known.bytes), toHex(head.bytes)];
    const saved = await this.state.update<{ head: string }>(await this.keyOf('head'), (record) =>
      record.head === expected ? { head: wanted } : record,
    );
    if (saved.head === wanted) return;
    const other = await this.#known();
    if (other) await (other.epoch < head.epoch ? this.#link(other, head) : this.#link(head, other));
    return this.#remember(head, other);
  }
}
