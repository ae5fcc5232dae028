// Cuts a stream into segments. One is known not to be the last only when a byte follows it.
import { checkLimit } from '@ptk/core/internal';

type Take = (segment: Uint8Array, index: number, isLast: boolean) => Promise<void>;

export class Segmenter {
  readonly #laterSize: number;
  readonly #take: Take;
  #size: number;
  #index = 0;
  /** It grows with the data, so a short stream under a key of huge segments takes little memory. */
  #buffer = new Uint8Array();
  #held = 0;

  constructor(firstSize: number, laterSize: number, take: Take) {
    this.#size = firstSize;
    this.#laterSize = laterSize;
    this.#take = take;
  }

  async push(chunk: Uint8Array): Promise<void> {
    let rest = chunk;
    while (this.#held + rest.length > this.#size) {
      const head = rest.subarray(0, this.#size - this.#held);
      rest = rest.subarray(head.length);
      await this.#emit(this.#held === 0 ? head : this.#hold(head), false);
    }
    this.#hold(rest);
  }

  end(): Promise<void> {
    return this.#emit(this.#buffer.subarray(0, this.#held), true);
  }

  /** Returns all that is held. */
  #hold(bytes: Uint8Array): Uint8Array {
    const length = this.#held + bytes.length;
    if (length > this.#buffer.length) {
      const larger = new Uint8Array(Math.min(4 * length, this.#laterSize));
      larger.set(this.#buffer.subarray(0, this.#held));
      this.#buffer = larger;
    }
    this.#buffer.set(bytes, this.#held);
    this.#held = length;
    return this.#buffer.subarray(0, length);
  }

  async #emit(segment: Uint8Array, isLast: boolean): Promise<void> {
    // The index has four bytes in a nonce.
    checkLimit('the stream', this.#index + 1, 2 ** 32 - 1, 'segments');
    await this.#take(segment, this.#index++, isLast);
    this.#size = this.#laterSize;
    this.#held = 0;
  }
}
