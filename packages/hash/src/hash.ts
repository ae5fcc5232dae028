import { assertBytes, findById, PtkError } from '@ptk/core';
import { engine } from '#engine';
import type { EngineState, HashId } from './engine.js';

export interface Hash {
  readonly id: HashId;
  /** The length of a digest, in bytes. */
  readonly size: number;
  /** The length of an input block, in bytes. */
  readonly blockSize: number;
  /** The hash of the parts, joined. */
  digest(...parts: Uint8Array[]): Uint8Array;
  /** A hash that takes its input in pieces. */
  create(): HashState;
  /** RFC 2104. */
  hmac(key: Uint8Array, message: Uint8Array): Uint8Array;
}

export interface HashState {
  update(data: Uint8Array): HashState;
  /** Ends the hash: the state can't be used afterwards. */
  digest(): Uint8Array;
}

const HASHES = [
  { id: 'sha256', aliases: ['SHA-256'], size: 32, blockSize: 64 },
  { id: 'sha512', aliases: ['SHA-512'], size: 64, blockSize: 128 },
] as const;

class State implements HashState {
  #inner: EngineState | undefined;

  constructor(inner: EngineState) {
    this.#inner = inner;
  }

  update(data: Uint8Array): HashState {
    assertBytes(data, 'the data to hash');
    this.#open().update(data);
    return this;
  }

  digest(): Uint8Array {
    const digest = this.#open().digest();
    this.#inner = undefined;
    // A copy, as node:crypto returns a Buffer, whose slice() and toString() behave differently.
    return new Uint8Array(digest);
  }

  #open(): EngineState {
    if (this.#inner) return this.#inner;
    throw new PtkError('ERR_PTK_INVALID_INPUT', 'this hash has ended; call create() for a new one');
  }
}

export function getHash(name: string): Hash {
  const { id, size, blockSize } = findById('hash', HASHES, name);
  const create = (): HashState => new State(engine.hash(id));
  return Object.freeze<Hash>({
    id,
    size,
    blockSize,
    create,
    digest: (...parts) => parts.reduce((state, part) => state.update(part), create()).digest(),
    hmac(key, message) {
      assertBytes(key, 'the HMAC key');
      return new State(engine.hmac(id, key)).update(message).digest();
    },
  });
}
