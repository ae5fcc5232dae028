import { equalBytes } from '@ptk/core';
import { assertBytes, assertNoMore, failed, invalid } from '@ptk/core/internal';
import { findAlgorithm, type HashBackendName, type HashInfo, wrongKind } from './algorithms.js';
import { chooseEngine, type HashOptions } from './backend.js';
import type { HashCore, MacCore } from './engine.js';
import {
  type ExpandArguments,
  type ExtractArguments,
  expand,
  extract,
  type HkdfArguments,
  hkdf,
} from './hkdf.js';

/** A hash of fixed length. */
export interface Hash extends HashInfo {
  /** The name of the back end in use. */
  readonly backend: HashBackendName;
  /** The hash of the parts, joined. */
  digest(...parts: Uint8Array[]): Uint8Array;
  /** A hash that takes its input in pieces. */
  create(): HashState;
  /** RFC 2104. */
  hmac(key: Uint8Array, message: Uint8Array): Uint8Array;
  /** An HMAC that takes its message in pieces. */
  createHmac(key: Uint8Array): HmacState;
  /** RFC 5869: `hkdfExtract`, then `hkdfExpand`. */
  hkdf(args: HkdfArguments): Uint8Array;
  hkdfExtract(args: ExtractArguments): Uint8Array;
  hkdfExpand(args: ExpandArguments): Uint8Array;
}

export interface HashState {
  update(data: Uint8Array): this;
  /** Ends the hash. To go on after it, take the digest of a `clone`. */
  digest(): Uint8Array;
  /** A separate state with the same input so far. */
  clone(): HashState;
  /** Forgets the input, even after the end. */
  reset(): this;
}

export interface HmacState {
  update(data: Uint8Array): this;
  /** Ends the HMAC, and returns the tag. */
  digest(): Uint8Array;
  /** Ends the HMAC. Returns `tag` if it is the whole, right tag, and throws if not. */
  verify(tag: Uint8Array): Uint8Array;
}

class Absorber<Core extends MacCore> {
  #core: Core | undefined;

  constructor(core: Core) {
    this.#core = core;
  }

  update(data: Uint8Array, ...rest: never[]): this {
    assertNoMore(rest, 'update takes one Uint8Array');
    assertBytes(data, 'the data to hash');
    this.core.update(data);
    return this;
  }

  digest(...rest: never[]): Uint8Array {
    assertNoMore(rest, 'data goes to update, and digest returns bytes');
    const digest = this.core.digest();
    this.#core = undefined;
    return digest;
  }

  protected get core(): Core {
    if (this.#core) return this.#core;
    throw invalid('this hash has ended; start a new one');
  }

  protected set core(core: Core) {
    this.#core = core;
  }
}

class Hashing extends Absorber<HashCore> implements HashState {
  readonly #start: () => HashCore;

  constructor(start: () => HashCore, core = start()) {
    super(core);
    this.#start = start;
  }

  clone(): HashState {
    return new Hashing(this.#start, this.core.clone());
  }

  reset(): this {
    this.core = this.#start();
    return this;
  }
}

class Authenticating extends Absorber<MacCore> implements HmacState {
  verify(tag: Uint8Array): Uint8Array {
    assertBytes(tag, 'the tag');
    const expected = this.digest();
    if (equalBytes(expected, tag)) return expected;
    const message =
      tag.length === expected.length
        ? 'the tag does not match this key and message'
        : `the tag must be ${expected.length} bytes, not ${tag.length}`;
    throw failed(message);
  }
}

export function getHash(name: string, options?: HashOptions): Hash {
  const info = findAlgorithm(name);
  if (info.kind !== 'hash') throw wrongKind(info);
  const engine = chooseEngine(info, options);
  const start = (): HashCore => engine.hash(info.id);

  const hash: Hash = Object.freeze<Hash>({
    ...info,
    backend: engine.name,
    digest(...parts) {
      if (parts.length !== 1) {
        return parts.reduce((state, part) => state.update(part), hash.create()).digest();
      }
      assertBytes(parts[0], 'the data to hash');
      return engine.digest(info.id, parts[0]);
    },
    create(...rest: never[]) {
      assertNoMore(rest, 'create takes none; for a key, use createHmac');
      return new Hashing(start);
    },
    hmac(key, message, ...rest: never[]) {
      assertNoMore(rest, 'hmac takes a key and one message; for parts, use createHmac');
      return hash.createHmac(key).update(message).digest();
    },
    createHmac(key, ...rest: never[]) {
      assertNoMore(rest, 'createHmac takes only the key');
      assertBytes(key, 'the HMAC key');
      // RFC 2104, section 2, hashes a long key. node:crypto would refuse one of 2 GiB.
      const K = key.length > info.blockSize ? engine.digest(info.id, key) : key;
      return new Authenticating(engine.hmac(info.id, K));
    },
    hkdf: (args) => hkdf(hash, args),
    hkdfExtract: (args) => extract(hash, args),
    hkdfExpand: (args) => expand(hash, args),
  });
  return hash;
}
