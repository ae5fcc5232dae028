// The one line of heads that a client has accepted from a directory.

import { equalBytes, PtkError, toHex } from '@ptk/core';
import { failed } from '@ptk/core/internal';
import { fetchHead, rolledBack, verifyHeadFrom } from '../pin.js';
import { brokenChain, checkSame } from '../protocol/evidence.js';
import {
  checkFresh,
  HEAD_SIZE,
  type Head,
  type Identity,
  nextInLink,
  pointsTo,
  readHead,
  verifyHead,
  verifyStoredHead,
} from '../protocol/heads.js';
import type { Remote } from '../remote.js';
import { hexOf, optional, recordOf, type State, storedBytes, type Test } from '../state.js';
import { parse } from '../wire.js';

/** The longest link, from an epoch of 53 bits. */
const MAX_LINK = (53 * 54) / 2;

interface Saved {
  head: string;
}

const hasHead = recordOf({ head: hexOf(HEAD_SIZE) });
const mayHaveHead = recordOf({ head: optional(hexOf(HEAD_SIZE)) });

export class Line {
  readonly identity: Identity;
  readonly #remote: Remote;
  readonly #state: State;
  readonly #prefix: string;
  /** The last saved head that is known to be signed, so that a lookup does not check it again. */
  #verified: { hex: string; head: Head } | undefined;

  constructor(identity: Identity, remote: Remote, state: State) {
    this.identity = identity;
    this.#remote = remote;
    this.#state = state;
    this.#prefix = `${toHex(identity.id)}/`;
  }

  newest(): Promise<Head | undefined> {
    return this.#saved('head', hasHead);
  }

  /** Step 1 of a lookup. `known` was the newest before `head` was asked for. */
  async check(head: Head, known: Head | undefined): Promise<void> {
    if (known && equalBytes(head.bytes, known.bytes)) return;
    await verifyHeadFrom(this.#remote, this.identity, head);
    if (known && head.epoch < known.epoch) throw rolledBack(head.epoch, known.epoch);
    if (known) await this.#link(known, head);
  }

  /** `head` is linked to `known`. Another call or process may have saved a head since. */
  async remember(head: Head, known: Head | undefined): Promise<void> {
    if (known && known.epoch >= head.epoch) return;
    const [expected, wanted] = [known && toHex(known.bytes), toHex(head.bytes)];
    const saved = await this.#state.update<Saved>(`${this.#prefix}head`, hasHead, (record) =>
      record.head === expected ? { head: wanted } : record,
    );
    if (saved.head === wanted) return;
    const other = await this.newest();
    if (other) await (other.epoch < head.epoch ? this.#link(other, head) : this.#link(head, other));
    return this.remember(head, other);
  }

  /** The head of an earlier epoch than `newer`, in its history. */
  async before(newer: Head, epoch: number): Promise<Head> {
    const head = await fetchHead(this.#remote, this.identity, epoch);
    if (head.epoch !== epoch) throw failed(`the directory withholds the head of epoch ${epoch}`);
    await this.#link(head, newer);
    return head;
  }

  /**
   * Returns the newest head on which the client and `auditor` agree. A link to the auditor's head
   * proves little, as a private head can skip to it. So a head that the auditor lacks is kept, and
   * the auditor must reach it within `maxAge`.
   */
  async compare(auditor: Remote, maxAge: number): Promise<Head> {
    const record = `unconfirmed/${auditor.url}`;
    const waiting = await this.#saved(record, mayHaveHead);
    const own = waiting ?? (await this.newest()) ?? (await this.#current(maxAge));
    const theirs = await fetchHead(auditor, this.identity, own.epoch);
    const hex = toHex(own.bytes);
    const save = (change: (saved: Partial<Saved>) => Partial<Saved>) =>
      this.#state.update<Saved>(this.#prefix + record, mayHaveHead, change);
    if (theirs.epoch === own.epoch) {
      checkSame(this.identity, own, theirs);
      if (!waiting) return own;
      await save((saved) => (saved.head === hex ? {} : saved));
      return this.compare(auditor, maxAge);
    }
    await save((saved) => ({ head: saved.head ?? hex }));
    await this.#link(theirs, own);
    // An auditor stops at the first epoch that it can't accept.
    checkFresh("the auditor's", theirs, maxAge, Date.now());
    return theirs;
  }

  async #current(maxAge: number): Promise<Head> {
    const head = await fetchHead(this.#remote, this.identity);
    checkFresh("the directory's", head, maxAge, Date.now());
    return head;
  }

  async #saved(record: string, isValid: Test): Promise<Head | undefined> {
    const { head: hex } = await this.#state.get<Saved>(this.#prefix + record, isValid);
    if (hex === undefined) return undefined;
    if (hex === this.#verified?.hex) return this.#verified.head;
    const head = await verifyStoredHead(this.identity, storedBytes(hex));
    this.#verified = { hex, head };
    return head;
  }

  /** Throws unless two verified heads are of one history. */
  async #link(older: Head, newer: Head): Promise<void> {
    const { identity } = this;
    if (older.epoch === newer.epoch) return checkSame(identity, older, newer);
    const isDirect = nextInLink(newer.epoch, older.epoch) === older.epoch;
    if (isDirect && pointsTo(newer, older)) return;

    const broken = () => brokenChain(newer.epoch, older.epoch);
    const isCaught = isDirect || newer.time <= older.time;
    const link = await this.#fetchLink(older, newer).catch((error) => {
      // A directory that is caught must not pass for one that is down.
      throw isCaught && error instanceof PtkError ? broken() : error;
    });
    // First, since this is what gives evidence.
    const end = link.at(-1);
    if (end?.epoch !== older.epoch) throw broken();
    checkSame(identity, older, end);
    let above = newer;
    for (const head of link) {
      if (head.epoch !== nextInLink(above.epoch, older.epoch) || !pointsTo(above, head))
        throw broken();
      above = head;
    }
  }

  async #fetchLink(older: Head, newer: Head): Promise<Head[]> {
    const bytes = await this.#remote.get(`link?from=${older.epoch}&to=${newer.epoch}`);
    const link = parse(bytes, 'the link', failed, (reader) =>
      reader.list(reader.u16(), MAX_LINK, () => readHead(reader, this.identity.id)),
    );
    for (const head of link) await verifyHead(this.identity, head);
    return link;
  }
}
