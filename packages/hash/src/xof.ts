import {
  assertBytes,
  assertNoMore,
  assertOptions,
  checkLength,
  checkLimit,
  invalid,
  unsupported,
} from '@ptk/core/internal';
import { findAlgorithm, type HashBackendName, wrongKind, type XofInfo } from './algorithms.js';
import { chooseEngine, type HashOptions } from './backend.js';
import type { XofCore, XofParameters } from './engine.js';

/** An extendable-output function. */
export interface Xof extends XofInfo {
  /** The name of the back end in use. */
  readonly backend: HashBackendName;
  /** `length` bytes, `size` by default. This is BLAKE2X's known-length mode. */
  digest(data: Uint8Array, length?: number): Uint8Array;
  /** Input and output in pieces. Without `length`, this is BLAKE2X's unknown-length mode. */
  create(parameters?: XofParameters): XofState;
}

export interface XofState {
  /** All input comes before the first `read`. */
  update(data: Uint8Array): this;
  /** The next `length` bytes of the output. */
  read(length: number): Uint8Array;
  /** A separate state at the same place. */
  clone(): XofState;
  /** Forgets the input and what was read, and keeps the parameters. */
  reset(): this;
}

/** The most that one state gives. On `openssl` a state holds all that was read from it. */
const MAX_OUTPUT = 2 ** 30;
/** BLAKE2Xs has 16 bits for a known length, and all ones means unknown. */
const MAX_BLAKE2XS_LENGTH = 2 ** 16 - 2;

class Squeezing implements XofState {
  readonly #start: () => XofCore;
  readonly #limit: number;
  #core: XofCore;
  /** The bytes read so far, or undefined while input is taken. */
  #position: number | undefined;

  constructor(start: () => XofCore, limit: number, core = start(), position?: number) {
    this.#start = start;
    this.#limit = limit;
    this.#core = core;
    this.#position = position;
  }

  update(data: Uint8Array, ...rest: never[]): this {
    assertNoMore(rest, 'update takes one Uint8Array');
    assertBytes(data, 'the data to hash');
    if (this.#position !== undefined) {
      throw invalid('an XOF takes no input after read; read from a clone, or reset it');
    }
    this.#core.update(data);
    return this;
  }

  read(length: number): Uint8Array {
    if (length !== 0) checkLength('the length to read', length, this.#limit);
    const end = (this.#position ?? 0) + length;
    checkLimit('the whole output', end, this.#limit, 'bytes');
    this.#position = end;
    return this.#core.read(length);
  }

  clone(): XofState {
    return new Squeezing(this.#start, this.#limit, this.#core.clone(), this.#position);
  }

  reset(): this {
    this.#core = this.#start();
    this.#position = undefined;
    return this;
  }
}

export function getXof(name: string, options?: HashOptions): Xof {
  const info = findAlgorithm(name);
  if (info.kind !== 'xof') throw wrongKind(info);
  const { id, size } = info;
  const engine = chooseEngine(info, options);

  function create(parameters: XofParameters = {}, ...rest: never[]): XofState {
    assertNoMore(rest, 'create takes one object, { length, key }');
    assertOptions(parameters, ['length', 'key']);
    const { length, key } = parameters;
    if (length !== undefined) {
      const limit = id === 'blake2xs' ? MAX_BLAKE2XS_LENGTH : MAX_OUTPUT;
      checkLength(`the length of ${id}`, length, limit);
    }
    if (key !== undefined) {
      if (id.startsWith('shake')) throw unsupported(`${id} takes no key`);
      assertBytes(key, 'the key');
      checkLimit(`the key of ${id}`, key.length, size, 'bytes');
    }
    const own = { length, key: key && new Uint8Array(key) };
    return new Squeezing(() => engine.xof(id, own), length ?? MAX_OUTPUT);
  }

  return Object.freeze<Xof>({
    ...info,
    backend: engine.name,
    digest(data, length = size, ...rest: never[]) {
      assertNoMore(rest, 'digest takes the data and a length; for a key, use create');
      return create({ length }).update(data).read(length);
    },
    create,
  });
}
