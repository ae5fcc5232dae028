// Token requests and responses. `single` is RFC 9578, sections 5 and 6. `amortized` and `generic`
// are the two batches of draft-ietf-privacypass-batched-tokens.

import { concatBytes } from '@ptk/core';
import { findById, invalid } from '@ptk/core/internal';
import { getTokenType, type TokenType } from './token-types.js';
import { parse, type Reader, u8, u16, vector } from './wire.js';

type Bytes = Uint8Array;

/** Blinded messages for one key. Only `amortized` has more than one. */
export interface Order {
  readonly type: TokenType;
  readonly truncatedKeyId: number;
  readonly blinded: readonly Bytes[];
}

/** The proof is empty for blind RSA. */
export interface Answer {
  readonly evaluated: readonly Bytes[];
  readonly proof: Bytes;
}

export type FormatId = 'single' | 'amortized' | 'generic';

/** Only `generic` has several orders, and may leave some without an answer. */
export interface Format {
  readonly id: FormatId;
  readonly aliases: readonly string[];
  readonly requestType: string;
  readonly responseType: string;
  writeRequest(orders: readonly Order[]): Bytes;
  readRequest(reader: Reader): Order[];
  writeResponse(answers: readonly (Answer | undefined)[], orders: readonly Order[]): Bytes;
  readResponse(reader: Reader, orders: readonly Order[]): (Answer | undefined)[];
}

/** How the elements of an order or of an answer stand. */
interface List {
  write(elements: readonly Bytes[]): Bytes;
  read(reader: Reader, type: TokenType): Bytes[];
}

const ONE: List = {
  write: (elements) => concatBytes(...elements),
  read: (reader, { Ne }) => [reader.bytes(Ne)],
};

const MANY: List = {
  write: vector,
  read(reader, type) {
    assertAmortizes(type);
    return reader.vector((each) => each.bytes(type.Ne));
  },
};

export function assertAmortizes({ suite, value }: TokenType): void {
  if (!suite) throw invalid(`token type ${value} has no amortized batches; use generic ones`);
}

const writeOrder = (list: List, { type, truncatedKeyId, blinded }: Order): Bytes =>
  concatBytes(u16(type.value), u8(truncatedKeyId), list.write(blinded));

function readOrder(list: List, reader: Reader): Order {
  const type = getTokenType(reader.u16());
  return { type, truncatedKeyId: reader.u8(), blinded: list.read(reader, type) };
}

const writeAnswer = (list: List, { evaluated, proof }: Answer): Bytes =>
  concatBytes(list.write(evaluated), proof);

const readAnswer = (list: List, reader: Reader, type: TokenType): Answer => ({
  evaluated: list.read(reader, type),
  proof: reader.bytes(type.proofSize),
});

const named = (id: FormatId, infix: string) => ({
  id,
  aliases: [],
  requestType: `application/private-token-${infix}request`,
  responseType: `application/private-token-${infix}response`,
});

const ofOneOrder = (list: List): Omit<Format, keyof ReturnType<typeof named>> => ({
  writeRequest: ([order]) => writeOrder(list, order as Order),
  readRequest: (reader) => [readOrder(list, reader)],
  writeResponse: ([answer]) => writeAnswer(list, answer as Answer),
  readResponse: (reader, [order]) => [readAnswer(list, reader, (order as Order).type)],
});

export const FORMATS: readonly Format[] = [
  { ...named('single', ''), ...ofOneOrder(ONE) },
  { ...named('amortized', 'amortized-batch-'), ...ofOneOrder(MANY) },
  {
    ...named('generic', 'generic-batch-'),
    writeRequest: (orders) => vector(orders.map((order) => writeOrder(ONE, order))),
    readRequest: (reader) => reader.vector((each) => readOrder(ONE, each)),
    writeResponse: (answers, orders) =>
      vector(
        orders.map(({ type }, i) => {
          const answer = answers[i];
          return answer ? concatBytes(u8(1), u16(type.value), writeAnswer(ONE, answer)) : u8(0);
        }),
      ),
    readResponse(reader, orders) {
      const rest = orders.values();
      const mismatch = () => invalid('the token response does not match the request');
      const answers = reader.vector((each) => {
        const type = rest.next().value?.type;
        const present = each.u8();
        if (!type || present > 1 || (present && each.u16() !== type.value)) throw mismatch();
        return present ? readAnswer(ONE, each, type) : undefined;
      });
      if (answers.length < orders.length) throw mismatch();
      return answers;
    },
  },
];

export const getFormat = (id: FormatId = 'single'): Format => findById('format', FORMATS, id);

/** The most tokens of one request that ptk makes or answers. */
export const MAX_BATCH = 4096;

/** No request or response for `count` tokens is longer. */
export const maxMessageSize = (count: number): number => 259 * count + 4;

export const decodeRequest = (format: Format, bytes: Bytes): Order[] =>
  parse(bytes, 'the token request', format.readRequest);

export const decodeResponse = (format: Format, bytes: Bytes, orders: readonly Order[]) =>
  parse(bytes, 'the token response', (reader) => format.readResponse(reader, orders));
