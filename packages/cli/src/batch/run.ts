// `--batch`: a line in, a JSON line out, in order, in flat memory, on every core.

import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { usageError } from '../errors.js';
import { readLines } from '../io/lines.js';
import { note, printData } from '../io/output.js';
import { Progress } from '../io/progress.js';
import { readChunks } from '../io/read.js';
import { type Job, loadRunner, type Outcome } from './job.js';
import { Pool } from './pool.js';

export interface Batch {
  readonly path: string;
  /** The most characters in a line. */
  readonly lineLimit: number;
  readonly jobs?: number;
  readonly job: Job;
  /** Standard output if absent. */
  readonly write?: (text: string) => void;
}

const LINES_PER_TASK = 32;
/** These take about as long as starting a worker, so a batch this short starts none. */
const LINES_BEFORE_WORKERS = 256;
const TASKS_PER_JOB = 16;

/** Returns the exit status: 1 if any line did not hold, else 2 if any was unusable. */
export async function runBatch(batch: Batch): Promise<number> {
  const { jobs = availableParallelism(), write = printData } = batch;
  const progress = new Progress('lines', batch.write !== undefined || !process.stdout.isTTY);
  let [read, done, failed, status] = [0, 0, 0, 0];

  async function emit({ records, count, failures }: Outcome): Promise<void> {
    await write(records);
    for (const failure of failures) {
      progress.clear();
      note(`line ${failure.line}: ${failure.message}`);
      if (status !== 1) status = failure.status;
    }
    failed += failures.length;
    done += count;
    progress.show(done);
  }

  const here = await loadRunner(batch.job);
  // The main thread is one of the jobs: it takes the tasks that no worker has room for.
  const pool = new Pool(batch.job, jobs - 1);
  // Each task is written after the one before it. Reading waits while too many are unwritten.
  const unwritten: Promise<void>[] = [];
  try {
    for await (const lines of readLines(readChunks(batch.path), batch.lineLimit)) {
      read += lines.length;
      for (let i = 0; i < lines.length; i += LINES_PER_TASK) {
        const task = lines.slice(i, i + LINES_PER_TASK);
        const offered = read > LINES_BEFORE_WORKERS ? pool.offer(task) : undefined;
        const outcome = offered ?? (await here(task));
        const written = Promise.all([outcome, unwritten.at(-1)]).then(([result]) => emit(result));
        // A failure surfaces where the promise is awaited, below.
        written.catch(() => {});
        unwritten.push(written);
        // Lets in the workers' answers, and signals.
        if (!offered) await setImmediate();
        if (unwritten.length > jobs * TASKS_PER_JOB) await unwritten.shift();
      }
    }
    await unwritten.at(-1);
  } finally {
    progress.clear();
    await pool.close();
  }
  if (done === 0) throw usageError('the batch has no lines');
  if (failed > 0) note(`${failed} of ${done} lines failed`);
  return status;
}
