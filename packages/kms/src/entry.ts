// One key of a keyset. Its cryptography is loaded when it is first used, and then kept.
import { invalidKey, quoted, unsupported } from '@ptk/core/internal';
import { about } from './errors.js';
import type { KeyData, KeyRecord } from './formats/keyset.js';
import type { KeyType, Later, PublicHalves, Purpose, Scheme, SecretHalves } from './key-type.js';
import { PURPOSES } from './registry.js';

export const materialOf = (type: KeyType): KeyData['material'] =>
  type.public ? 'ASYMMETRIC_PRIVATE' : 'SYMMETRIC';

export const isPending = <T>(value: Later<T>): value is Promise<T> =>
  typeof (value as Promise<T> | undefined)?.then === 'function';

type PublicHalf<P> = P extends keyof PublicHalves ? PublicHalves[P] : never;

/** The calls of a secret key that many types answer without a promise. */
export type Operation = 'encrypt' | 'decrypt' | 'compute';

export class Entry<P extends Purpose = Purpose> {
  readonly record: KeyRecord;
  /** Undefined for an unknown type, and for a destroyed key. */
  readonly type: KeyType | undefined;
  /** What its outputs begin with. */
  readonly prefix: Uint8Array;
  /** Those that the key has been seen to answer without a promise. Their arguments need no copy. */
  readonly immediate: Record<Operation, boolean> = {
    encrypt: false,
    decrypt: false,
    compute: false,
  };
  #loaded: SecretHalves[P] | undefined;
  #secret: Promise<SecretHalves[P]> | undefined;
  #public: Promise<PublicHalf<P>> | undefined;

  constructor(record: KeyRecord, type: KeyType | undefined) {
    const { id, prefix, data } = record;
    this.record = record;
    this.type = type;
    this.prefix =
      prefix === 'RAW'
        ? new Uint8Array()
        : Uint8Array.of(prefix === 'TINK' ? 1 : 0, id >>> 24, id >>> 16, id >>> 8, id);
    // Else a secret key could be marked as public, and be written in the clear.
    if (type && data?.material !== (this.isPublic ? 'ASYMMETRIC_PUBLIC' : materialOf(type))) {
      throw invalidKey(`key ${id} states a kind of material that is not that of its type`);
    }
  }

  get isPublic(): boolean {
    const { data } = this.record;
    if (this.type) return data?.typeUrl !== this.type.typeUrl;
    return !data || data.material === 'ASYMMETRIC_PUBLIC' || data.material === 'REMOTE';
  }

  get isLoaded(): boolean {
    return this.#loaded !== undefined;
  }

  /** Gives a promise only while the key loads, or if its type does. So it may throw. */
  run<T>(operation: Operation, call: (key: SecretHalves[P]) => Later<T>): Later<T> {
    if (!this.#loaded) return this.secret().then(() => this.run(operation, call));
    const result = call(this.#loaded);
    this.immediate[operation] = !isPending(result);
    return result;
  }

  secret(): Promise<SecretHalves[P]> {
    this.#secret ??= this.#load(async (type, value) => {
      if (this.isPublic) throw invalidKey('it is a public key; the secret key is needed');
      this.#loaded = (await type.load(value)) as SecretHalves[P];
      return this.#loaded;
    });
    return this.#secret;
  }

  public(): Promise<PublicHalf<P>> {
    this.#public ??= this.#load(async (type, value) => {
      // The secret half checks that the two belong together.
      if (!this.isPublic) await type.load(value);
      const key = new Uint8Array(this.publicData().value);
      return (await type.public?.load(key)) as PublicHalf<P>;
    });
    return this.#public;
  }

  /** Throws unless the key is valid. */
  async check(): Promise<void> {
    await (this.isPublic ? this.public() : this.secret());
  }

  /** Nothing for a key that is damaged, which using it reports. */
  describe(): Scheme | undefined {
    try {
      return this.type?.public?.describe?.(new Uint8Array(this.publicData().value));
    } catch {
      return undefined;
    }
  }

  publicData(): KeyData {
    const { id, data } = this.record;
    if (data && this.isPublic) return data;
    if (!data || !this.type) throw about(`key ${id}`, this.#unknown());
    if (!this.type.public) throw invalidKey('a symmetric key has no public part');
    try {
      const value = this.type.public.extract(new Uint8Array(data.value));
      return { typeUrl: this.type.public.typeUrl, value, material: 'ASYMMETRIC_PUBLIC' };
    } catch (error) {
      throw about(`key ${id}`, error);
    }
  }

  async #load<T>(load: (type: KeyType, value: Uint8Array) => Promise<T>): Promise<T> {
    const { id, data, prefix } = this.record;
    try {
      if (!this.type || !data) throw this.#unknown();
      const { prefixed } = PURPOSES[this.type.purpose];
      // Tink for Java has written streaming keys with the prefix TINK, and no Tink reads it there.
      const isIgnored = this.type.purpose === 'streaming-aead';
      if (prefixed ? prefix === 'WITH_ID_REQUIREMENT' : prefix !== 'RAW' && !isIgnored) {
        throw invalidKey(`a key of its type can't have the prefix ${prefix}`);
      }
      return await load(this.type, new Uint8Array(data.value));
    } catch (error) {
      throw about(`key ${id}`, error);
    }
  }

  #unknown(): Error {
    const name = quoted(this.record.data?.typeUrl.replace(/^.*\./s, '') ?? '');
    return unsupported(`ptk lacks its type, ${name}; a program can pass that in \`types\``);
  }
}
