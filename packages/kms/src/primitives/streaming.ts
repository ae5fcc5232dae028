// Streaming AEAD. A stream has no prefix, so its first segment shows which key it is under.
import { assertBytes, assertNoMore, decryptionFailed } from '@ptk/core/internal';
import type { Parts, RawStreamingAead, Segments } from '../key-type.js';
import type { Keyring } from '../keyring.js';
import { decrypted, held, join, NONE, usable } from './common.js';
import { Segmenter } from './segmenter.js';

type Stream = TransformStream<Uint8Array, Uint8Array>;

export interface StreamingAead {
  encrypt(associatedData?: Uint8Array): Stream;
  /**
   * Gives out each segment once it has authenticated. A stream that was cut or changed fails later,
   * so the plaintext is whole only when the stream has ended well.
   */
  decrypt(associatedData?: Uint8Array): Stream;
}

type Emit = (parts: Parts) => void;
type Sink = Pick<Segmenter, 'push' | 'end'>;

/** Each chunk of a web stream costs about as much as copying this many bytes. */
const SMALL = 2 ** 16;

function transform(start: (emit: Emit) => Promise<Sink>): Stream {
  let sink: Sink | undefined;
  let ready: Uint8Array[] = [];
  const emit: Emit = (parts) => ready.push(...(parts instanceof Uint8Array ? [parts] : parts));

  function deliver(output: TransformStreamDefaultController<Uint8Array>): void {
    const pieces = ready.filter(({ length }) => length > 0);
    ready = [];
    const areSmall = pieces.length > 1 && pieces.every(({ length }) => length < SMALL);
    for (const piece of areSmall ? [join(NONE, pieces)] : pieces) output.enqueue(piece);
  }

  return new TransformStream({
    async transform(chunk, output) {
      assertBytes(chunk, 'each chunk of the stream');
      sink ??= await start(emit);
      await sink.push(chunk);
      deliver(output);
    },
    async flush(output) {
      sink ??= await start(emit);
      await sink.end();
      deliver(output);
    },
  });
}

async function encrypting(key: RawStreamingAead, ad: Uint8Array, emit: Emit): Promise<Sink> {
  const header = key.createHeader();
  const segments = await key.start(header, ad);
  const size = key.segmentSize - key.tagLength;
  emit(header);
  return new Segmenter(size - key.headerLength, size, async (...segment) =>
    emit(await segments.seal(...segment)),
  );
}

/** Reads the stream as under one of `keys`, whose segments have one size. */
function reader(size: number, keys: RawStreamingAead[], ad: Uint8Array, emit: Emit) {
  let open: Segments['open'] | undefined;

  async function opener(key: RawStreamingAead, header: Uint8Array): Promise<Segments['open']> {
    const segments = await key.start(header, ad);
    return (segment, ...place) => {
      if (segment.length < key.tagLength) throw decryptionFailed();
      return decrypted(() => segments.open(segment, ...place));
    };
  }

  const sink = new Segmenter(size, size, async (segment, index, isLast) => {
    if (open) return emit(await open(segment, index, isLast));
    for (const key of keys.filter(({ headerLength }) => headerLength <= segment.length)) {
      try {
        const candidate = await opener(key, new Uint8Array(segment.subarray(0, key.headerLength)));
        emit(await candidate(segment.subarray(key.headerLength), index, isLast));
        open = candidate;
        return;
      } catch {
        // It is under another key, or under none.
      }
    }
    throw decryptionFailed();
  });
  return { sink, hasKey: () => open !== undefined };
}

function decrypting(keys: RawStreamingAead[], ad: Uint8Array, emit: Emit): Sink {
  const sizes = [...new Set(keys.map(({ segmentSize }) => segmentSize))];
  let readers = sizes.map((size) =>
    reader(
      size,
      keys.filter(({ segmentSize }) => segmentSize === size),
      ad,
      emit,
    ),
  );

  /** Every reader gets the data, until one of them has opened a segment. */
  async function each(step: (sink: Sink) => Promise<void>): Promise<void> {
    for (const current of readers) {
      try {
        await step(current.sink);
      } catch (error) {
        readers = readers.filter((other) => other !== current);
        if (current.hasKey() || readers.length === 0) throw error;
      }
      if (!current.hasKey()) continue;
      readers = [current];
      return;
    }
  }
  return {
    push: (chunk) => each((sink) => sink.push(chunk)),
    end: () => each((sink) => sink.end()),
  };
}

export function streamingAead(ring: Keyring<'streaming-aead'>): StreamingAead {
  function own(associatedData: Uint8Array, rest: never[]): Uint8Array {
    assertNoMore(rest, 'a stream takes only its associated data; pipe the data through it');
    assertBytes(associatedData, 'the associated data');
    return held(associatedData);
  }
  return {
    encrypt(associatedData = NONE, ...rest: never[]) {
      const ad = own(associatedData, rest);
      return transform(async (emit) => encrypting(await ring.primary.secret(), ad, emit));
    },
    decrypt(associatedData = NONE, ...rest: never[]) {
      const ad = own(associatedData, rest);
      return transform(async (emit) => decrypting(await usable(ring), ad, emit));
    },
  };
}
