// One directory, as a client is set up for it.

import { toHex } from '@ptk/core';
import { assertOptions, invalid } from '@ptk/core/internal';
import type { Fetch } from '@ptk/core/internal/http';
import { assertSeconds } from '../errors.js';
import { identify, pinnedAt } from '../pin.js';
import { checkFresh, type Head, type Identity, MAX_AGE } from '../protocol/heads.js';
import { parseReply, writeQuery } from '../protocol/lookups.js';
import { toPatterns } from '../protocol/names.js';
import { type Quorum, toQuorum } from '../protocol/quorum.js';
import { Remote } from '../remote.js';
import type { PublicKey } from '../signatures.js';
import type { State } from '../state.js';
import { toId } from '../wire.js';
import { Line } from './heads.js';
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

/** Calls `make` until it has succeeded once. */
function untilDone<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () => {
    made ??= make().catch((error) => {
      made = undefined;
      throw error;
    });
    return made;
  };
}

export class Realm {
  readonly domains: readonly string[];
  readonly remote: Remote;
  readonly auditors: readonly Remote[];
  readonly state: State;
  readonly line: () => Promise<Line>;
  readonly #id: Uint8Array | undefined;
  readonly #witnesses: Quorum | undefined;
  readonly #maxAge: number;

  constructor(options: RealmOptions, state: State, send: Fetch) {
    assertOptions(options, ['url', 'id', 'domains', 'witnesses', 'maxAge', 'auditors']);
    const { url, domains = ['*'], witnesses, maxAge = MAX_AGE, auditors = [] } = options;
    assertSeconds(maxAge, 'maxAge');
    if (!Array.isArray(auditors)) throw invalid('auditors must be a list of URLs');
    this.#id = options.id === undefined ? undefined : toId(options.id);
    this.domains = toPatterns(domains);
    this.remote = new Remote(url, send);
    this.auditors = Array.from(auditors, (each) => new Remote(each, send, 'the auditor'));
    if (this.auditors.some((each) => each.url === this.remote.url))
      throw invalid("a directory can't be its own auditor");
    this.state = state;
    this.line = untilDone(
      async () => new Line(await identify(state, this.remote, this.#id), this.remote, state),
    );
    this.#witnesses =
      witnesses === undefined ? undefined : toQuorum(witnesses, 'the quorum of witnesses');
    this.#maxAge = maxAge;
  }

  async identity(): Promise<Identity> {
    return (await this.line()).identity;
  }

  /** Whether its id is given or pinned, so that the state can be read without asking it. */
  async isKnown(): Promise<boolean> {
    return this.#id !== undefined || (await pinnedAt(this.state, this.remote)) !== undefined;
  }

  /** The key of one of this directory's records in the state. */
  async keyOf(record: string): Promise<string> {
    return `${toHex(this.#id ?? (await this.identity()).id)}/${record}`;
  }

  /** The versions of `name` from `anchor` on, verified. */
  async page(name: string, anchor: Known | undefined): Promise<Page> {
    const line = await this.line();
    const known = await line.newest();
    const query = {
      name,
      from: anchor?.version ?? 1,
      known: known?.epoch ?? 0,
      witnesses: this.#witnesses,
    };
    const reply = parseReply(await this.remote.post('lookup', writeQuery(query)), line.identity.id);
    await line.check(reply.head, known);
    checkFresh("the directory's", reply.head, this.#maxAge, Date.now());
    await checkWitnesses(reply, this.#witnesses);
    await line.remember(reply.head, known);
    return verifyPage(line.identity, name, reply, anchor);
  }

  async compare(auditor: Remote): Promise<Head> {
    return (await this.line()).compare(auditor, this.#maxAge);
  }
}
