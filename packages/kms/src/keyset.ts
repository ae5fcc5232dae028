import { assertOptions, invalid } from '@ptk/core/internal';
import * as changes from './changes.js';
import type { Format, KeysetSource } from './formats/file.js';
import { KeysetHandle } from './handle.js';
import type { Template } from './key-type.js';
import { Keyring } from './keyring.js';
import { PROTECTION, type Protection, toLock } from './protection.js';
import { Registry, type TypeOptions } from './registry.js';
import { type Inspected, inspect, seal, unseal } from './sealing.js';
import { snapshot } from './snapshot.js';

export type ReadOptions = Protection & TypeOptions;
export type WriteOptions = Protection & { readonly format?: Format | undefined };

const rings = new WeakMap<Keyset, Keyring>();

export function ringOf(keyset: Keyset): Keyring {
  const ring = rings.get(keyset);
  if (ring) return ring;
  throw invalid('expected a Keyset, from Keyset.read, Keyset.generate or Keyset.fromKey');
}

async function ofOneKey(
  template: string | Template,
  options: TypeOptions,
  imported?: Parameters<typeof changes.createKey>[3],
): Promise<Keyset> {
  assertOptions(options, ['types']);
  const registry = new Registry(options);
  const key = await changes.createKey(registry, template, [], imported);
  return new Keyset(new Keyring({ primaryKeyId: key.id, keys: [key] }, registry));
}

/** Tink's keyset. It never changes: each change returns a new one. Printing it shows no secret. */
export class Keyset extends KeysetHandle {
  /** @internal */
  constructor(ring: Keyring) {
    if (!(ring instanceof Keyring)) throw invalid('call Keyset.read or Keyset.generate');
    super(ring);
    rings.set(this, ring);
  }

  /** A keyset of one new key. */
  static generate(template: string | Template, options: TypeOptions = {}): Promise<Keyset> {
    return ofOneKey(template, options);
  }

  /** A keyset of a secret key from elsewhere: bytes, or for a key pair all that `importKey` takes. */
  static async fromKey(
    secret: object | string | Uint8Array,
    template: string | Template,
    options: TypeOptions = {},
  ): Promise<Keyset> {
    return ofOneKey(template, options, { secret: snapshot(secret) });
  }

  /** Only a public keyset is read without options. */
  static async read(source: KeysetSource, options: ReadOptions = {}): Promise<Keyset> {
    assertOptions(options, [...PROTECTION, 'types']);
    return new Keyset((await unseal(source, toLock(options), new Registry(options))).ring);
  }

  /** What a file is, without opening it. Nothing here is authenticated. */
  static inspect(source: KeysetSource): Inspected {
    return inspect(source);
  }

  /** JSON text by default. Only a public keyset is written without options. */
  write(options: WriteOptions & { readonly format: 'binary' }): Promise<Uint8Array>;
  write(options?: WriteOptions & { readonly format?: 'json' }): Promise<string>;
  write(options?: WriteOptions): Promise<string | Uint8Array>;
  async write(options: WriteOptions = {}): Promise<string | Uint8Array> {
    assertOptions(options, [...PROTECTION, 'format']);
    return seal(ringOf(this), toLock(options), options.format);
  }

  /** The public keys, under the same ids. */
  public(): Keyset {
    return new Keyset(changes.toPublic(ringOf(this)));
  }

  /** With a new key at the end, enabled but not primary. By default it is like the primary. */
  async add(template?: string | Template): Promise<Keyset> {
    const ring = ringOf(this);
    return new Keyset(await changes.add(ring, template ?? changes.templateOf(ring)));
  }

  promote(keyId: number): Keyset {
    return new Keyset(changes.promote(ringOf(this), keyId));
  }

  /** `add`, and then `promote`. */
  async rotate(template?: string | Template): Promise<Keyset> {
    const added = await this.add(template);
    return added.promote(added.keys.at(-1)?.keyId as number);
  }

  /** The key stays, but opens and verifies nothing. */
  disable(keyId: number): Keyset {
    return new Keyset(changes.setStatus(ringOf(this), keyId, 'DISABLED'));
  }

  enable(keyId: number): Keyset {
    return new Keyset(changes.setStatus(ringOf(this), keyId, 'ENABLED'));
  }

  /** Only the key's id stays. */
  destroy(keyId: number): Keyset {
    return new Keyset(changes.setStatus(ringOf(this), keyId, 'DESTROYED'));
  }
}
