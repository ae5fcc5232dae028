// What a batch does to each line. The main thread and the workers all run this.
import { PtkError } from '@ptk/core';
import { exitStatus, usageError } from '../errors.js';
import type { Line } from '../io/lines.js';
import { type Result, toJsonLine } from '../io/output.js';

const HANDLERS = {
  'vrf prove': () => import('../vrf/prove-lines.js'),
  'vrf verify': () => import('../vrf/verify-lines.js'),
};

/** Plain data, so that it can be sent to a worker. */
export interface Job {
  readonly handler: keyof typeof HANDLERS;
  /** The argument of that module's `createHandler`. */
  readonly setup: unknown;
}

export interface LineHandler {
  handle(text: string): Result | Promise<Result>;
  /** The fields that the record of a failed line has besides its number. */
  describe(error: PtkError): Result;
}

export interface Outcome {
  /** A JSON line for each line. */
  readonly records: string;
  readonly count: number;
  readonly failures: readonly { line: number; message: string; status: 1 | 2 }[];
}

export type Runner = (lines: readonly Line[]) => Promise<Outcome>;

export async function loadRunner(job: Job): Promise<Runner> {
  const { createHandler } = await HANDLERS[job.handler]();
  const handler: LineHandler = await createHandler(job.setup as never);
  return async (lines) => {
    let records = '';
    const failures: Outcome['failures'][number][] = [];
    for (const line of lines) {
      try {
        if ('problem' in line) throw usageError(line.problem);
        records += toJsonLine(await handler.handle(line.text));
      } catch (error) {
        if (!(error instanceof PtkError)) throw error;
        records += toJsonLine({ line: line.number, ...handler.describe(error) });
        failures.push({ line: line.number, message: error.message, status: exitStatus(error) });
      }
    }
    return { records, count: lines.length, failures };
  };
}
