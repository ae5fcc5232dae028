// Keysets by id, after the KeyManager and Crypto of Aries. Each operation is one of a keyset.
import { assertOptions, invalid } from '@ptk/core/internal';
import type { Store } from '@ptk/store';
import { KeysetHandle, type KeysetInfo } from './handle.js';
import type { Template } from './key-type.js';
import { Keyset, ringOf, type WriteOptions } from './keyset.js';
import { protectionIn } from './master.js';
import type { Mac, Signer, Verifier } from './primitives/authentication.js';
import type { KeysetBbs } from './primitives/bbs.js';
import type { Aead } from './primitives/common.js';
import type { Ecdh } from './primitives/ecdh.js';
import { type Jwks, USES } from './primitives/jwks.js';
import type { Jwt } from './primitives/jwt.js';
import type { KeysetOprf } from './primitives/oprf.js';
import type { KeysetVrf } from './primitives/vrf.js';
import {
  PROTECTION,
  type Protection,
  type ProtectionName,
  required,
  toLock,
} from './protection.js';
import { Registry, type TypeOptions } from './registry.js';
import { seal } from './sealing.js';
import { snapshot } from './snapshot.js';
import { Vault } from './vault.js';

export interface KmsOptions extends Protection, TypeOptions {
  /** A store, or a location for `openStore`. `close` closes only a store that it opened. */
  readonly store: Store | string;
}

export interface StoredKey extends KeysetInfo {
  /** It stays the same through rotations. */
  readonly id: string;
}

export interface IdOption {
  /** By default a random UUID. */
  readonly id?: string | undefined;
}

type Call = (...args: never[]) => Promise<unknown>;

/** A call of a keyset's primitive, with the keyset's id first. */
type ById<F extends Call> = (id: string, ...args: Parameters<F>) => ReturnType<F>;
type Blind = KeysetBbs['blind'];

const describe = (id: string, { purpose, primaryKeyId, keys }: Keyset): StoredKey => ({
  id,
  purpose,
  primaryKeyId,
  keys,
});

export class Kms {
  readonly #vault: Vault;
  readonly #types: TypeOptions;
  readonly #owned: Store | undefined;

  private constructor(vault: Vault, types: TypeOptions, owned: Store | undefined) {
    if (!(vault instanceof Vault)) throw invalid('call Kms.open');
    this.#vault = vault;
    this.#types = types;
    this.#owned = owned;
  }

  /** The first call on a store sets its protection. */
  static async open(options: KmsOptions): Promise<Kms> {
    assertOptions(options, [...PROTECTION, 'store', 'types']);
    const lock = required(toLock(options));
    const registry = new Registry(options);
    const { store } = options;
    const types = options.types?.slice();
    if (typeof store !== 'string' && typeof store?.transaction !== 'function') {
      throw invalid('`store` must be a Store, a path or a PostgreSQL URL');
    }
    const owned =
      typeof store === 'string' ? await (await import('@ptk/store')).openStore(store) : undefined;
    try {
      return new Kms(await Vault.open(owned ?? (store as Store), lock, registry), { types }, owned);
    } catch (error) {
      await owned?.close();
      throw error;
    }
  }

  /** What opening a store takes, or undefined if it has no KMS yet. It is not authenticated. */
  static async inspect(store: Store): Promise<{ protection: ProtectionName } | undefined> {
    if (typeof store?.get !== 'function') throw invalid('inspect takes a Store, from openStore');
    const protection = await protectionIn(store);
    return protection && { protection };
  }

  async close(): Promise<void> {
    await this.#owned?.close();
  }

  /** Encrypts every key anew, in one transaction. Other open instances must then be opened again. */
  async changeProtection(protection: Protection): Promise<void> {
    assertOptions(protection, PROTECTION);
    await this.#vault.relock(required(toLock(protection)));
  }

  async create(template: string | Template, options: IdOption = {}): Promise<StoredKey> {
    assertOptions(options, ['id']);
    const { id } = options;
    return this.import(await Keyset.generate(template, this.#types), { id });
  }

  /** Every enabled key of a known type must be valid. An id that is taken is refused. */
  async import(keyset: Keyset, options: IdOption = {}): Promise<StoredKey> {
    assertOptions(options, ['id']);
    const { id = globalThis.crypto.randomUUID() } = options;
    return describe(id, await this.#vault.add(id, keyset));
  }

  /** In the order of their ids. */
  async list(): Promise<StoredKey[]> {
    return (await this.#vault.list()).map((entry) => describe(...entry));
  }

  /** Every primitive of the keyset as it is now. It does not follow later changes. */
  async get(id: string): Promise<KeysetHandle> {
    return new KeysetHandle(ringOf(await this.#vault.get(id)));
  }

  async public(id: string): Promise<Keyset> {
    return (await this.#vault.get(id)).public();
  }

  /**
   * The enabled public keys of `ids`. The default is every secret keyset for signatures or JWEs: a
   * public one is someone else's, and must not be published as ours.
   */
  async jwks(ids?: string | readonly string[]): Promise<Jwks> {
    const isOurs = (keyset: Keyset) =>
      keyset.purpose &&
      USES[keyset.purpose]?.use &&
      !ringOf(keyset).enabled.some(({ isPublic }) => isPublic);
    const keysets =
      ids === undefined
        ? (await this.#vault.list()).map(([, keyset]) => keyset).filter(isOurs)
        : await Promise.all([ids].flat().map((id) => this.#vault.get(id)));
    const sets = await Promise.all(keysets.map((keyset) => keyset.jwks()));
    return { keys: sets.flatMap(({ keys }) => keys) };
  }

  /** The one way out for a secret: a keyset file, under the protection that the options name. */
  export(id: string, options: WriteOptions & { readonly format: 'binary' }): Promise<Uint8Array>;
  export(id: string, options: WriteOptions & { readonly format?: 'json' }): Promise<string>;
  export(id: string, options: WriteOptions): Promise<string | Uint8Array>;
  async export(id: string, options: WriteOptions = {}): Promise<string | Uint8Array> {
    assertOptions(options, [...PROTECTION, 'format']);
    const [lock, format] = [toLock(options), options.format];
    return seal(ringOf(await this.#vault.get(id)), lock, format);
  }

  readonly add = this.#changing('add');
  readonly promote = this.#changing('promote');
  readonly rotate = this.#changing('rotate');
  readonly disable = this.#changing('disable');
  readonly enable = this.#changing('enable');
  readonly destroy = this.#changing('destroy');

  readonly encrypt: ById<Aead['encrypt']> = this.#using((key) => key.aead().encrypt);
  readonly decrypt: ById<Aead['decrypt']> = this.#using((key) => key.aead().decrypt);
  readonly sign: ById<Signer['sign']> = this.#using((key) => key.signer().sign);
  readonly verify: ById<Verifier['verify']> = this.#using((key) => key.verifier().verify);
  readonly computeMac: ById<Mac['compute']> = this.#using((key) => key.mac().compute);
  readonly verifyMac: ById<Mac['verify']> = this.#using((key) => key.mac().verify);
  readonly signJwt: ById<Jwt['sign']> = this.#using((key) => key.jwt().sign);
  readonly verifyJwt: ById<Jwt['verify']> = this.#using((key) => key.jwt().verify);

  readonly wrapKey: ById<Ecdh['wrapKey']> = this.#using((key) => key.ecdh().wrapKey);
  readonly unwrapKey: ById<Ecdh['unwrapKey']> = this.#using((key) => key.ecdh().unwrapKey);
  readonly encryptJwe: ById<Ecdh['encryptJwe']> = this.#using((key) => key.ecdh().encryptJwe);
  readonly decryptJwe: ById<Ecdh['decryptJwe']> = this.#using((key) => key.ecdh().decryptJwe);

  readonly signMulti: ById<KeysetBbs['sign']> = this.#using((key) => key.bbs().sign);
  readonly verifyMulti: ById<KeysetBbs['verify']> = this.#using((key) => key.bbs().verify);
  readonly deriveProof: ById<KeysetBbs['deriveProof']> = this.#using(
    (key) => key.bbs().deriveProof,
  );
  readonly verifyProof: ById<KeysetBbs['verifyProof']> = this.#using(
    (key) => key.bbs().verifyProof,
  );
  readonly signCredential: ById<KeysetBbs['signCredential']> = this.#using(
    (key) => key.bbs().signCredential,
  );
  readonly blind: { readonly [name in keyof Blind]: ById<Blind[name]> } = {
    commit: this.#using((key) => key.bbs().blind.commit),
    sign: this.#using((key) => key.bbs().blind.sign),
    verify: this.#using((key) => key.bbs().blind.verify),
    deriveProof: this.#using((key) => key.bbs().blind.deriveProof),
    verifyProof: this.#using((key) => key.bbs().blind.verifyProof),
  };

  readonly vrfProve: ById<KeysetVrf['prove']> = this.#using((key) => key.vrf().prove);
  readonly vrfVerify: ById<KeysetVrf['verify']> = this.#using((key) => key.vrf().verify);

  readonly oprfPublicKey: ById<KeysetOprf['publicKey']> = this.#using(
    (key) => key.oprf().publicKey,
  );
  readonly oprfBlindEvaluate: ById<KeysetOprf['blindEvaluate']> = this.#using(
    (key) => key.oprf().blindEvaluate,
  );
  readonly oprfEvaluate: ById<KeysetOprf['evaluate']> = this.#using((key) => key.oprf().evaluate);

  #using<F extends Call>(pick: (keyset: Keyset) => F): ById<F> {
    const call = async (id: string, ...given: Parameters<F>) => {
      const args = given.map(snapshot) as Parameters<F>;
      return pick(await this.#vault.get(id))(...args);
    };
    return call as ById<F>;
  }

  #changing<N extends 'add' | 'promote' | 'rotate' | 'disable' | 'enable' | 'destroy'>(name: N) {
    return async (id: string, ...[given]: Parameters<Keyset[N]>): Promise<StoredKey> => {
      const argument = snapshot(given) as never;
      return describe(id, await this.#vault.update(id, (keyset) => keyset[name](argument)));
    };
  }
}
