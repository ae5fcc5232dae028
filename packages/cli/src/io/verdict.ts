import type { PtkError } from '@ptk/core';
import { exitStatus } from '../errors.js';
import { printResult, type Result } from './output.js';

/** An error may name the suite under which a proof would hold. */
export function describeFailure(error: PtkError & { holdsUnder?: string }): Result {
  return { valid: false, code: error.code, error: error.message, holdsUnder: error.holdsUnder };
}

/** Prints what `verify` proved. With `json`, a proof that does not hold gets an object too. */
export async function printVerdict(json: boolean, verify: () => Promise<Result>): Promise<void> {
  try {
    await printResult({ valid: true, ...(await verify()) }, json);
  } catch (error) {
    if (json && exitStatus(error) === 1)
      await printResult(describeFailure(error as PtkError), true);
    throw error;
  }
}
