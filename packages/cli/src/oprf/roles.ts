// One shape for the steps of every protocol of `ptk oprf`.
import { findById } from '@ptk/core/internal';
import type { Mode, OprfKey } from '@ptk/oprf';
import type { Document } from '../io/document.js';
import { MODES } from './flags.js';

type Bytes = Uint8Array;

/** Members of a file. */
type Members = Record<string, Bytes | readonly Bytes[] | undefined>;

export interface Terms {
  readonly info: Bytes | undefined;
  /** K-pop's private-input mode. */
  readonly isPrivate?: boolean;
}

export interface Roles {
  readonly mode: (typeof MODES)[number];
  readonly suite: string;
  readonly keys: {
    generateKey(): OprfKey;
    importKey(secretKey: Bytes): OprfKey;
    deriveKey(seed: Bytes, info: Bytes, scopeSecret: Bytes): OprfKey;
  };
  /** What the two key files hold besides the key pair. */
  extras?(key: OprfKey): Promise<{ secret: Members; public: Members }>;
  /** The public ones of those, from a key file. It throws if they are damaged. */
  publicExtras?(key: OprfKey, file: Document): Members;
  /** `server` gives a member of the public file. */
  blind(
    server: (member: string) => Bytes,
    inputs: Bytes[],
    terms: Terms,
  ): { state: Members; blinded: Bytes[] };
  blindEvaluate(
    key: OprfKey,
    blinded: Bytes[],
    terms: Terms,
    file: Document,
  ): Members | Promise<Members>;
  finalize(state: Document, response: Document): Bytes[];
  evaluate(key: OprfKey, input: Bytes, terms: Terms): Bytes;
}

/** Loads only the code of that protocol. */
export async function loadRoles(name = 'voprf', suite?: string): Promise<Roles> {
  const { id } = findById(
    'mode',
    MODES.map((id) => ({ id, aliases: [] })),
    name,
  );
  if (id === 'kpop') return (await import('./kpop.js')).kpopRoles(suite);
  if (id === 'pythia') return (await import('./pythia.js')).pythiaRoles(suite);
  return (await import('./rfc9497.js')).rfc9497Roles(id satisfies Mode, suite);
}
