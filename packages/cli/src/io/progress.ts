const INTERVAL_MS = 200;

/** A count on the terminal's last line, redrawn in place. Off a terminal it shows nothing. */
export class Progress {
  readonly #unit: string;
  readonly #enabled: boolean;
  readonly #start = performance.now();
  #drawnAt = this.#start;
  #visible = false;

  constructor(unit: string, wanted = true) {
    this.#unit = unit;
    this.#enabled = wanted && process.stderr.isTTY;
  }

  show(count: number): void {
    const now = performance.now();
    if (!this.#enabled || now - this.#drawnAt < INTERVAL_MS) return;
    const rate = Math.round((1000 * count) / (now - this.#start));
    process.stderr.write(`\r${count} ${this.#unit}, ${rate} a second\x1b[K`);
    this.#drawnAt = now;
    this.#visible = true;
  }

  clear(): void {
    if (this.#visible) process.stderr.write('\r\x1b[K');
    this.#visible = false;
  }
}

/** Passes the chunks on, and shows on a terminal how many megabytes have gone by. */
export async function* withProgress(
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  wanted = true,
): AsyncGenerator<Uint8Array> {
  const progress = new Progress('MB', wanted);
  let size = 0;
  try {
    for await (const chunk of chunks) {
      yield chunk;
      size += chunk.length;
      progress.show(Math.floor(size / 1e6));
    }
  } finally {
    progress.clear();
  }
}
