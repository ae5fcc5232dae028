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
