import { PtkError } from '@ptk/core';
import { hasCode } from '@ptk/core/internal';
import type { Kind } from './kind.js';
import { decode, encodeAll, type Values } from './members.js';

/** Bytes are in lower-case hex, here and in the answer. */
export interface Request {
  readonly kind: string;
  readonly suite: string;
  readonly operation: string;
  readonly inputs: Values;
}

export type Answer =
  | { readonly outputs: Values }
  /** The inputs were refused, for this reason. */
  | { readonly reject: string }
  /** The implementation lacks this suite or operation. */
  | { readonly unsupported: true };

/** What vectors are checked against. If `answer` throws, it is asked no more, and the run is no pass. */
export interface Implementation {
  readonly name: string;
  answer(request: Request): Answer | Promise<Answer>;
}

/** Runs one of ptk's operations on a loaded suite. */
export async function runOperation(kind: Kind, loaded: unknown, operation: string, inputs: Values) {
  const args = Object.entries(inputs).map(([name, value]) => [
    name,
    decode(kind.members[name], value),
  ]);
  return encodeAll((await kind.operations[operation]?.run(loaded, Object.fromEntries(args))) ?? {});
}

/** ptk itself, for one suite on one back end. Undefined if that does not load here. */
export async function loadOwn(
  kind: Kind,
  suite: string,
  backend: string,
): Promise<Implementation | undefined> {
  let loaded: unknown;
  try {
    loaded = await kind.load(suite, backend);
  } catch (error) {
    // noble must load everywhere.
    if (hasCode(error, 'ERR_PTK_UNSUPPORTED') && backend !== 'noble') return undefined;
    throw error;
  }
  return {
    name: backend,
    async answer({ operation, inputs }) {
      try {
        return { outputs: await runOperation(kind, loaded, operation, inputs) };
      } catch (error) {
        // Any other error is a fault in ptk, and no refusal.
        if (!(error instanceof PtkError)) throw error;
        // Nor is a mistyped hash, or an encoding that the group lacks.
        if (error.code === 'ERR_PTK_UNSUPPORTED' && !kind.refusesUnsupported) throw error;
        return { reject: error.message };
      }
    },
  };
}
