import { assertBytes, invalid } from '@ptk/core/internal';

/** Bytes, whole or in chunks. A chunk's memory may serve again once the next is asked for. */
export type Source = Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** Takes exact amounts from a source. */
export class Reader {
  readonly #chunks: AsyncGenerator<Uint8Array>;
  #held: Uint8Array = new Uint8Array();

  constructor(source: Source, name: string) {
    if (typeof name !== 'string') throw invalid('the name of a share must be a string');
    const isWhole = typeof source !== 'object' || source === null || ArrayBuffer.isView(source);
    if (isWhole) assertBytes(source, name);
    else if (!(Symbol.iterator in source || Symbol.asyncIterator in source)) {
      throw invalid(`${name} must be a Uint8Array, or an iterable or a stream of them`);
    }
    this.#chunks = (async function* () {
      for await (const chunk of isWhole ? [source] : source) {
        assertBytes(chunk, `each chunk of ${name}`);
        yield chunk;
      }
    })();
  }

  /** The part of `target` that was filled, which is all of it unless the source has ended. */
  async fill(target: Uint8Array): Promise<Uint8Array> {
    let length = 0;
    while (length < target.length) {
      if (this.#held.length === 0) {
        const { done, value } = await this.#chunks.next();
        if (done) break;
        this.#held = value;
      }
      const part = this.#held.subarray(0, target.length - length);
      target.set(part, length);
      length += part.length;
      this.#held = this.#held.subarray(part.length);
    }
    return target.subarray(0, length);
  }

  async close(): Promise<void> {
    await this.#chunks.return(undefined);
  }
}
