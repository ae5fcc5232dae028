import { parseHex, toHex, utf8ToBytes } from '@ptk/core';
import { assertOptions, checkLimit, invalid, quoted } from '@ptk/core/internal';
import { type PublicKey, publicBytes } from '../signatures.js';
import { copyOf } from '../wire.js';
import { MAX_INFO } from './blocks.js';
import { nextPublication } from './commit.js';
import { capabilities, labelBytes, ownClaim, toContent } from './items.js';
import {
  type Claim,
  generateKeys,
  type OwnerState,
  parseState,
  writeState,
} from './owner-state.js';
import { evidenceOf, itemAt, MAX_ITEMS, MAX_PUBLICATION, writePublication } from './publication.js';
import { type Chain, describeChain } from './view.js';

interface Info {
  /** Public, and in every block from now on. */
  readonly info?: Uint8Array | string | undefined;
}

/** Readers see nothing of a change before `commit`. */
export interface Owner {
  /** As of the last commit. */
  readonly chain: Chain;
  get(label: string): Uint8Array | undefined;
  list(): { label: string; size: number; readers: Uint8Array[] }[];
  /** A claim that is there keeps its readers. */
  set(label: string, content: Uint8Array | string): void;
  /** With its grants. */
  delete(label: string): void;
  /** `reader` is a public X25519 key. */
  grant(reader: PublicKey, labels: readonly string[]): Promise<void>;
  /** Without `labels`, all. Returns the labels that it had. */
  revoke(reader: PublicKey, labels?: readonly string[]): string[];
  /** Adds a block, with `rotate` under new keys. Save `exportSecret()` before you publish it. */
  commit(options?: Info & { readonly rotate?: boolean | undefined }): Promise<Chain>;
  /** The blocks and the last one's items, for anyone. */
  publication(): Uint8Array;
  /** A publication from which `reader` can read one committed claim. */
  evidence(reader: PublicKey, label: string): Promise<Uint8Array>;
  /** The secret keys, the claims and the chain, not encrypted. */
  exportSecret(): Uint8Array;
}

function toInfo(info: Uint8Array | string): Uint8Array {
  const bytes = typeof info === 'string' ? utf8ToBytes(info) : copyOf(info, 'the info');
  checkLimit('the info', bytes.length, MAX_INFO, 'bytes');
  return bytes;
}

function toList(labels: readonly string[]): string[] {
  if (Array.isArray(labels)) return [...new Set(labels)];
  throw invalid('labels must be a list');
}

function assemble(state: OwnerState): Owner {
  let { keys, info, published } = state;
  const claims = new Map(
    Array.from(state.claims, ([label, { content, readers }]) => [
      label,
      { content, readers: new Set(readers) },
    ]),
  );
  let items = [...claims.values()].reduce((sum, { readers }) => sum + 1 + readers.size, 0);
  let size = [...claims.values()].reduce((sum, { content }) => sum + content.length, 0);
  // Two commits on one block would be a fork.
  let committing: Promise<unknown> = Promise.resolve();

  function claimOf(label: string) {
    labelBytes(label);
    const claim = claims.get(label);
    if (!claim) throw invalid(`there is no claim ${quoted(label)}`);
    return claim;
  }

  function reserve(count: number): void {
    checkLimit('the block', items + count, MAX_ITEMS, 'claims and grants');
    items += count;
  }

  async function commit(
    snapshot: Map<string, Claim>,
    newInfo: Uint8Array | undefined,
    rotate: boolean,
  ) {
    const next = {
      keys: rotate ? await generateKeys() : keys,
      info: newInfo ?? info,
      claims: snapshot,
    };
    const publication = await nextPublication(next, published.blocks, keys);
    // It throws if readers would refuse the size.
    writePublication(publication);
    [keys, info, published] = [next.keys, next.info, publication];
    return describeChain(published);
  }

  return Object.freeze<Owner>({
    get chain() {
      return describeChain(published);
    },

    get: (label) => claims.get(label)?.content.slice(),

    list: () =>
      Array.from(claims, ([label, { content, readers }]) => ({
        label,
        size: content.length,
        readers: Array.from(readers, (reader) => parseHex(reader) as Uint8Array),
      })),

    set(label, given) {
      labelBytes(label);
      const content = toContent(given);
      const grown = size + content.length - (claims.get(label)?.content.length ?? 0);
      checkLimit('the content of all claims', grown, MAX_PUBLICATION, 'bytes');
      if (!claims.has(label)) reserve(1);
      size = grown;
      claims.set(label, { content, readers: claims.get(label)?.readers ?? new Set() });
    },

    delete(label) {
      const { content, readers } = claimOf(label);
      items -= 1 + readers.size;
      size -= content.length;
      claims.delete(label);
    },

    async grant(given, labels) {
      const [reader, wanted] = [publicBytes(given, 'X25519'), toList(labels)];
      // A key of low order would fail every commit.
      await capabilities(published.last.scope, 'owner', keys.exchange, reader);
      const lacking = wanted.map(claimOf).filter(({ readers }) => !readers.has(toHex(reader)));
      reserve(lacking.length);
      for (const { readers } of lacking) readers.add(toHex(reader));
    },

    revoke(given, labels) {
      const reader = toHex(publicBytes(given, 'X25519'));
      const granted = (labels === undefined ? [...claims.keys()] : toList(labels)).filter((label) =>
        claimOf(label).readers.has(reader),
      );
      // A mistyped key must not pass for a revocation.
      if (granted.length === 0) throw invalid('this reader has no such grant to revoke');
      for (const label of granted) claimOf(label).readers.delete(reader);
      items -= granted.length;
      return granted;
    },

    async commit(options = {}) {
      assertOptions(options, ['info', 'rotate']);
      const { rotate = false } = options;
      if (typeof rotate !== 'boolean') throw invalid('rotate must be true or false');
      const newInfo = options.info === undefined ? undefined : toInfo(options.info);
      const snapshot = new Map(
        Array.from(claims, ([label, claim]) => [
          label,
          { ...claim, readers: new Set(claim.readers) },
        ]),
      );
      const done = committing.then(() => commit(snapshot, newInfo, rotate));
      committing = done.catch(() => {});
      return done;
    },

    publication: () => writePublication(published),

    async evidence(reader, label) {
      const [publication, { exchange, vrf }] = [published, keys];
      const { scope } = publication.last;
      const { index } = (
        await capabilities(scope, 'owner', exchange, publicBytes(reader, 'X25519'))
      )(label);
      if (!itemAt(publication, index))
        throw invalid(
          `block ${publication.last.number} does not grant ${quoted(label)} to this reader; grant it, and commit`,
        );
      return evidenceOf(publication, [index, (await ownClaim(scope, vrf, label)).slot.index]);
    },

    exportSecret: () => writeState({ keys, info, claims, published }),
  });
}

/** New keys, and a block 0 without claims, whose hash is the chain's id. */
export async function createOwner(options: Info = {}): Promise<Owner> {
  assertOptions(options, ['info']);
  const state = { info: toInfo(options.info ?? ''), keys: await generateKeys(), claims: new Map() };
  return assemble({ ...state, published: await nextPublication(state, [], state.keys) });
}

/** Use only the newest export: a commit on an older one forks the chain. */
export async function importOwner(state: Uint8Array): Promise<Owner> {
  return assemble(await parseState(state));
}
