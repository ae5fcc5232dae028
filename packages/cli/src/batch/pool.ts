import { Worker } from 'node:worker_threads';
import type { Line } from '../io/lines.js';
import type { Job, Outcome } from './job.js';

/** Tasks for a worker to go on with while the main thread is busy with one of its own. */
const BACKLOG = 4;

interface Member {
  readonly worker: Worker;
  readonly waiting: { resolve(outcome: Outcome): void; reject(error: unknown): void }[];
}

/** Up to `size` worker threads, each started when the others are all busy. */
export class Pool {
  readonly #job: Job;
  readonly #size: number;
  readonly #members: Member[] = [];
  #failure: unknown;

  constructor(job: Job, size: number) {
    this.#job = job;
    this.#size = size;
  }

  /** Undefined if every worker has enough to do. */
  offer(lines: readonly Line[]): Promise<Outcome> | undefined {
    if (this.#failure) return Promise.reject(this.#failure);
    const [idlest] = this.#members.toSorted((a, b) => a.waiting.length - b.waiting.length);
    const full = this.#members.length === this.#size;
    const member = full || idlest?.waiting.length === 0 ? idlest : this.#start();
    if (!member || member.waiting.length >= BACKLOG) return undefined;
    return new Promise((resolve, reject) => {
      member.waiting.push({ resolve, reject });
      member.worker.postMessage(lines);
    });
  }

  async close(): Promise<void> {
    await Promise.all(this.#members.map(({ worker }) => worker.terminate()));
  }

  #start(): Member {
    const worker = new Worker(new URL('./worker.js', import.meta.url), {
      workerData: this.#job,
      // Left alone, V8 grows this to tens of megabytes in every worker, and gains no speed.
      resourceLimits: { maxYoungGenerationSizeMb: 4 },
    });
    const member: Member = { worker, waiting: [] };
    const fail = (error: unknown): void => {
      this.#failure ??= error;
      for (const { reject } of member.waiting.splice(0)) reject(error);
    };
    worker.on('message', (outcome) => member.waiting.shift()?.resolve(outcome));
    worker.on('error', fail);
    worker.on('exit', () => fail(new Error('a worker thread stopped')));
    this.#members.push(member);
    return member;
  }
}
