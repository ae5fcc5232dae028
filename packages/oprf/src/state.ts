// What a client keeps between its two steps. The format is in docs/oprf.md.

import { equalBytes, utf8ToBytes } from '@ptk/core';
import { assertBytes, checkLimit, invalid, unsupported } from '@ptk/core/internal';
import type { Scalar } from '@ptk/group';
import { getHash } from '@ptk/hash';
import { assertInput, MAX_BATCH, MAX_BATCH_SIZE, NONE } from './arguments.js';
import type { Context } from './context.js';
import { join, sized } from './transcript.js';
import type { Blinded, ClientState } from './types.js';

export interface Item {
  readonly input: Uint8Array;
  readonly blind: Scalar;
  /** As it went to the server. */
  readonly blinded: Uint8Array;
}

export interface Pending {
  readonly items: readonly Item[];
  /** Empty in a mode that has none. */
  readonly info: Uint8Array;
}

const MAGIC = utf8ToBytes('ptk-oprf');
const VERSION = 1;
const CHECK_SIZE = 16;
/** The fields besides the inputs take less than as much again, even with Paillier's ciphertexts. */
const MAX_SIZE = 2 * MAX_BATCH_SIZE;

const checkOf = (body: Uint8Array): Uint8Array =>
  getHash('sha256').digest(body).subarray(0, CHECK_SIZE);

/** A secret that no printer or serialiser finds. */
export const hidden = (bytes: Uint8Array): ClientState =>
  Object.freeze({ exportSecret: () => new Uint8Array(bytes) });

/** The bytes of an argument that must come from `hidden`, or be what that exported. */
export function revealed(secret: ClientState | Uint8Array, name: string): Uint8Array {
  const bytes =
    typeof (secret as ClientState)?.exportSecret === 'function'
      ? (secret as ClientState).exportSecret()
      : secret;
  assertBytes(bytes, `${name}, unless it is the object that ptk gave,`);
  return bytes;
}

function split(body: Uint8Array): Uint8Array[] | undefined {
  const fields: Uint8Array[] = [];
  for (let offset = 0; offset < body.length; ) {
    const start = offset + 2;
    offset = start + 256 * (body[offset] as number) + (body[offset + 1] ?? 0);
    if (offset > body.length || fields.length === 3 + 3 * MAX_BATCH) return undefined;
    fields.push(body.subarray(start, offset));
  }
  return fields;
}

/** The states of one client. `name` is its mode, and `serverKey` what it knows of the server. */
export function createStates({ suite, G }: Context, name: string, serverKey: Uint8Array = NONE) {
  const label = utf8ToBytes(`${name} ${suite.id}`);

  function save(items: readonly Item[], info: Uint8Array = NONE): Blinded {
    const each = items.flatMap(({ input, blind, blinded }) => [input, blind.encode(), blinded]);
    const fields = [label, serverKey, info, ...each].flatMap(sized);
    const body = join([MAGIC, Uint8Array.of(VERSION), ...fields]);
    return {
      state: hidden(join([body, checkOf(body)])),
      blinded: items.map((item) => item.blinded),
    };
  }

  /** `info` is what the caller of `finalize` passed, if anything. */
  function open(state: ClientState | Uint8Array, info?: Uint8Array): Pending {
    const bytes = revealed(state, 'the state');
    checkLimit('the state', bytes.length, MAX_SIZE, 'bytes');
    if (!equalBytes(bytes.subarray(0, MAGIC.length), MAGIC)) {
      throw invalid("the bytes are not a client's state; pass what state.exportSecret() returned");
    }
    if ((bytes[MAGIC.length] ?? VERSION) > VERSION) {
      throw unsupported('the state is in a newer format; upgrade ptk');
    }
    const body = bytes.subarray(0, -CHECK_SIZE);
    const isWhole =
      body[MAGIC.length] === VERSION && equalBytes(checkOf(body), bytes.subarray(-CHECK_SIZE));
    const fields = isWhole ? split(body.subarray(MAGIC.length + 1)) : undefined;
    if (!fields || fields.length < 6 || fields.length % 3 !== 0)
      throw invalid('the state is damaged');

    const field = (i: number) => fields[i] as Uint8Array;
    if (!equalBytes(field(0), label))
      throw invalid(`the state is not one of ${name} on ${suite.id}`);
    if (!equalBytes(field(1), serverKey)) throw invalid("the state is for another server's key");
    if (info !== undefined) {
      assertInput(info, 'info');
      if (!equalBytes(info, field(2))) throw invalid('info is not the one that was given to blind');
    }
    const items = Array.from({ length: fields.length / 3 - 1 }, (_, i) => ({
      input: field(3 * i + 3),
      blind: G.decodeScalar(field(3 * i + 4)),
      blinded: field(3 * i + 5),
    }));
    return { items, info: field(2) };
  }

  return { save, open };
}

export type States = ReturnType<typeof createStates>;
