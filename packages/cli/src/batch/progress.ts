const INTERVAL_MS = 200;

/** A count on the terminal's last line, redrawn in place. Off a terminal it shows nothing. */
export class Progress {
  readonly #enabled: boolean;
  readonly #start = performance.now();
  #drawnAt = this.#start;
  #visible = false;

  constructor(wanted: boolean) {
    this.#enabled = wanted && process.stderr.isTTY;
  }

  show(lines: number): void {
    const now = performance.now();
    if (!this.#enabled || now - this.#drawnAt < INTERVAL_MS) return;
    const rate = Math.round((1000 * lines) / (now - this.#start));
    process.stderr.write(`\r${lines} lines, ${rate} a second\x1b[K`);
    this.#drawnAt = now;
    this.#visible = true;
  }

  clear(): void {
    if (this.#visible) process.stderr.write('\r\x1b[K');
    this.#visible = false;
  }
}
