import { findById, PtkError } from '@ptk/core';
import type { GroupBackend } from './backend.js';
import type { BackendName, GroupDefinition, GroupId } from './definition.js';
import { createGroup } from './group.js';
import { edwards25519 } from './groups/edwards25519.js';
import { p256 } from './groups/p256.js';
import { secp256k1 } from './groups/secp256k1.js';
import type { Group } from './types.js';

export interface GroupOptions {
  /** `auto` (the default) is the fastest that loads here. */
  readonly backend?: 'auto' | BackendName | GroupBackend;
}

const GROUPS = [edwards25519, p256, secp256k1];

export function loadGroup<Id extends GroupId>(id: Id, options?: GroupOptions): Promise<Group<Id>>;
export function loadGroup(name: string, options?: GroupOptions): Promise<Group>;
export async function loadGroup(name: string, options?: GroupOptions): Promise<Group> {
  const definition = findById('group', GROUPS, name);
  return createGroup(definition, await chooseBackend(definition, options?.backend ?? 'auto'));
}

async function chooseBackend(
  definition: GroupDefinition,
  choice: string | GroupBackend,
): Promise<GroupBackend> {
  if (typeof choice !== 'string') {
    if (choice.group === definition.id) return choice;
    throw new PtkError(
      'ERR_PTK_INVALID_INPUT',
      `backend must be a name, or a GroupBackend whose group is ${definition.id}`,
    );
  }
  const choices = [
    { id: 'auto', aliases: [], names: definition.preferred },
    ...Object.keys(definition.backends).map((id) => ({ id, aliases: [], names: [id] })),
  ];
  const { id, names } = findById(`${definition.id} back end`, choices, choice);
  let cause: unknown;
  for (const name of names) {
    try {
      const backend = await definition.backends[name as BackendName]?.();
      if (backend) return backend;
    } catch (error) {
      cause = error;
    }
  }
  throw new PtkError(
    'ERR_PTK_UNSUPPORTED',
    `the ${id} back end of ${definition.id} does not load here; noble runs everywhere`,
    { cause },
  );
}
