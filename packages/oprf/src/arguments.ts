// What callers and peers pass in.

import { PtkError, type PtkErrorCode } from '@ptk/core';
import { assertBytes, assertNoMore, checkLimit, invalid } from '@ptk/core/internal';
import type { Element, Group } from '@ptk/group';

/** RFC 9497, section 5.1. */
const MAX_INPUT_SIZE = 2 ** 16 - 2;
/** A proof numbers the elements with two bytes. */
export const MAX_BATCH = 2 ** 16 - 1;
/** Of a batch's inputs together, in bytes. */
export const MAX_BATCH_SIZE = 2 ** 27;

export const NONE = new Uint8Array();

/** The value of `read`, with this error in place of the group's own. */
export function decoded<T>(read: () => T, message: string, code?: PtkErrorCode): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof PtkError)) throw error;
    throw new PtkError(code ?? 'ERR_PTK_INVALID_INPUT', message);
  }
}

export function assertInput(value: unknown, name: string): asserts value is Uint8Array {
  assertBytes(value, name);
  checkLimit(name, value.length, MAX_INPUT_SIZE, 'bytes');
}

/** An `info` that is passed over would leave the outputs unbound to it. */
export const assertNoInfo = (rest: readonly unknown[]): void =>
  assertNoMore(rest, 'this call takes no info in this mode');

export function readBatch<T>(
  list: readonly Uint8Array[],
  name: string,
  read: (bytes: Uint8Array, name: string) => T,
): T[] {
  if (!Array.isArray(list) || list.length === 0) {
    throw invalid(`${name} must be an array of one or more Uint8Arrays`);
  }
  checkLimit(name, list.length, MAX_BATCH, 'members');
  return Array.from(list, (bytes, i) => read(bytes, `${name}[${i}]`));
}

/** The RFC's DeserializeElement, which refuses the identity. */
export function readElement(
  G: Group,
  bytes: Uint8Array,
  name: string,
  code?: PtkErrorCode,
): Element {
  assertBytes(bytes, name, G.elementSize, code);
  const message = `${name} is the identity, or no element of ${G.id}`;
  return decoded(() => G.decodeElement(bytes), message, code);
}

export const readElements = (G: Group, list: readonly Uint8Array[], name: string): Element[] =>
  readBatch(list, name, (bytes, name) => readElement(G, bytes, name));

export const readPublicKey = (G: Group, bytes: Uint8Array): Element =>
  readElement(G, bytes, 'the public key', 'ERR_PTK_INVALID_KEY');
