import { quoted, unsupported } from './errors.js';

/** Something that users ask for by its id or by the names that standards give it. */
export interface Named {
  readonly id: string;
  readonly aliases: readonly string[];
}

/** Finds the entry called `name`, in any letter case. `kind` is for the error: 'hash', 'group'. */
export function findById<T extends Named>(kind: string, entries: readonly T[], name: unknown): T {
  const wanted = typeof name === 'string' ? name.toLowerCase() : undefined;
  const found = entries.find(({ id, aliases }) =>
    [id, ...aliases].some((known) => known.toLowerCase() === wanted),
  );
  if (found) return found;
  // A longer value is no name; it may be a key in the wrong argument.
  const shown = typeof name === 'string' && name.length <= 40 ? ` ${quoted(name)}` : '';
  const known = entries.map(({ id }) => id).join(', ');
  throw unsupported(`unknown ${kind}${shown}; use one of ${known}`);
}
