import { PtkError, type PtkErrorCode } from '@ptk/core';
import type { Value } from './members.js';

/** Numbers of checks. A check is one operation on one case, on one back end. */
export interface Counts {
  readonly passed: number;
  readonly failed: number;
  readonly skipped: number;
}

export interface Row extends Counts {
  readonly kind: string;
  readonly suite: string;
  readonly producer: string;
  readonly backend: string;
  /** Why checks were skipped. */
  readonly note?: string;
}

/** One field that differs. The field `verdict` is whether the inputs were accepted or refused. */
export interface Failure {
  readonly file: string;
  /** Where the case is in the file, such as `groups[0].cases[3]`. */
  readonly place: string;
  readonly comment?: string | undefined;
  readonly suite: string;
  readonly backend: string;
  readonly operation: string;
  readonly field: string;
  readonly expected: Value;
  /** Null if the answer lacked the field. Cut short if it is far longer than `expected`. */
  readonly actual: Value | null;
}

/** Why a file was not checked, or not to its end. */
export interface Problem {
  readonly file: string;
  readonly message: string;
}

export interface Report extends Counts {
  readonly rows: readonly Row[];
  /** The first ones, if there are too many to hold. `failed` counts every check. */
  readonly failures: readonly Failure[];
  readonly problems: readonly Problem[];
}

/** A run that did not pass, with all that it found. */
export class VectorsError extends PtkError {
  readonly report: Report;

  constructor(code: PtkErrorCode, message: string, report: Report) {
    super(code, message);
    this.report = report;
  }
}

/** Returns a report that is a pass, and throws any other. */
export function passOrThrow(report: Report): Report {
  const { passed, failed, problems } = report;
  if (failed > 0) {
    const message = `${failed} of ${passed + failed} checks failed`;
    throw new VectorsError('ERR_PTK_VERIFICATION_FAILED', message, report);
  }
  if (problems.length > 0) {
    const message = `${problems.length} ${problems.length === 1 ? 'file' : 'files'} could not be checked`;
    throw new VectorsError('ERR_PTK_INVALID_INPUT', message, report);
  }
  if (passed === 0)
    throw new VectorsError(
      'ERR_PTK_INVALID_INPUT',
      'nothing was checked: every case was skipped, or of another suite or back end',
      report,
    );
  return report;
}
