// The keys of a keyset, checked against each other and indexed by prefix.
import { checkLimit, invalidKey } from '@ptk/core/internal';
import { Entry } from './entry.js';
import type { KeysetRecord } from './formats/keyset.js';
import type { Purpose } from './key-type.js';
import { MAX_KEYS } from './proto.js';
import { PURPOSES, type Registry } from './registry.js';

export class Keyring<P extends Purpose = Purpose> {
  readonly record: KeysetRecord;
  readonly registry: Registry;
  readonly entries: readonly Entry<P>[];
  readonly primary: Entry<P>;
  /** The primary, and then the others from the newest to the oldest. */
  readonly enabled: readonly Entry<P>[];
  /** Undefined if no key is of a known type. */
  readonly purpose: Purpose | undefined;
  readonly #byId = new Map<number, Entry<P>>();
  readonly #raw: readonly Entry<P>[];

  constructor(record: KeysetRecord, registry: Registry) {
    checkLimit('the keyset', record.keys.length, MAX_KEYS, 'keys');
    this.record = record;
    this.registry = registry;
    this.entries = record.keys.map((key) => {
      const isDestroyed = key.status === 'DESTROYED';
      if (!key.data && !isDestroyed) throw invalidKey(`key ${key.id} has no key data`);
      if (this.#byId.has(key.id)) throw invalidKey(`two keys have the id ${key.id}`);
      const entry = new Entry<P>(key, registry.find(key.data?.typeUrl));
      this.#byId.set(key.id, entry);
      return entry;
    });
    const primary = this.#byId.get(record.primaryKeyId);
    if (primary?.record.status !== 'ENABLED') {
      throw invalidKey('the keyset has no primary key that is enabled');
    }
    const others = this.entries.filter((key) => key !== primary && key.record.status === 'ENABLED');
    this.primary = primary;
    this.enabled = [primary, ...others.reverse()];
    this.purpose = [...this.enabled, ...this.entries].find(({ type }) => type)?.type?.purpose;
    this.#raw = this.enabled.filter(({ prefix }) => prefix.length === 0);
  }

  get isPublic(): boolean {
    return this.entries.every(({ isPublic }) => isPublic);
  }

  get(id: number): Entry<P> {
    const entry = this.#byId.get(id);
    if (entry) return entry;
    const shown = Number.isInteger(id) ? ` ${id}` : '; a key id is a number';
    throw invalidKey(`the keyset has no key${shown}`);
  }

  getEnabled(id: number): Entry<P> {
    const entry = this.get(id);
    if (entry.record.status === 'ENABLED') return entry;
    throw invalidKey(`key ${id} is ${entry.record.status.toLowerCase()}`);
  }

  /** Throws unless every enabled key serves `purpose`. */
  for<Q extends Purpose>(purpose: Q, half?: 'secret'): Keyring<Q> {
    const other = this.enabled.find(({ type }) => type && type.purpose !== purpose)?.type;
    if (other) {
      const [has, wanted] = [PURPOSES[other.purpose].name, PURPOSES[purpose].name];
      throw invalidKey(`the key is for ${has}, not for ${wanted}; a key serves one purpose`);
    }
    if (half && this.primary.type && this.primary.isPublic) {
      throw invalidKey('this is a public keyset; the secret one is needed');
    }
    return this as Keyring as Keyring<Q>;
  }

  /** Why `output` was not tried under the key that its prefix names, if that key is here. */
  whyNot(output: Uint8Array): string | undefined {
    const { id, status = 'ENABLED' } = this.#namedBy(output)?.record ?? {};
    return status === 'ENABLED'
      ? undefined
      : `it names key ${id}, which is ${status.toLowerCase()}`;
  }

  #namedBy(output: Uint8Array): Entry<P> | undefined {
    if (output.length < 5) return undefined;
    let id = 0;
    for (let i = 1; i < 5; i++) id = 256 * id + (output[i] as number);
    const named = this.#byId.get(id);
    return named?.prefix[0] === output[0] ? named : undefined;
  }

  /** The enabled keys that can have made `output`: the one that its prefix names, then the raw. */
  candidates(output: Uint8Array): readonly Entry<P>[] {
    const named = this.#namedBy(output);
    return named?.record.status === 'ENABLED' ? [named, ...this.#raw] : this.#raw;
  }
}
