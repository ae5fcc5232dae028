import { lockTimedOut } from './driver.js';

/** Lets the writers of one `Store` in one at a time, in the order in which they came. */
export class Queue {
  #taken = false;
  readonly #waiting = new Set<() => void>();

  enter(timeout: number): Promise<void> {
    if (!this.#taken) {
      this.#taken = true;
      return Promise.resolve();
    }
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.#waiting.delete(admit);
        reject(lockTimedOut(timeout));
      }, timeout);
      const admit = (): void => {
        this.#waiting.delete(admit);
        clearTimeout(timer);
        resolve();
      };
      this.#waiting.add(admit);
    });
  }

  leave(): void {
    const [next] = this.#waiting;
    if (next) next();
    else this.#taken = false;
  }
}
