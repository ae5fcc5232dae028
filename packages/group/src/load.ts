import { assertOptions, findById, invalid } from '@ptk/core/internal';
import { type GroupBackend, isBackendOf } from './backend.js';
import { CATALOG, type GroupId } from './catalog.js';
import { chooseBackend } from './choose.js';
import type { BackendName, GroupDefinition } from './definition.js';
import { createGroup } from './group.js';
import type { Group } from './types.js';

export interface GroupOptions {
  /** `auto` (the default) is the fastest that loads here. */
  readonly backend?: 'auto' | BackendName | GroupBackend;
}

/** A group from `defineWeierstrassGroup`. Its contents are private. */
export class DefinedGroup<Id extends string = string> {
  readonly id: Id;
  readonly #definition: GroupDefinition<Id>;

  constructor(definition: GroupDefinition<Id>) {
    this.id = definition.id;
    this.#definition = definition;
  }

  static unwrap(group: DefinedGroup): GroupDefinition {
    return group.#definition;
  }
}

export function loadGroup<Id extends GroupId>(id: Id, options?: GroupOptions): Promise<Group<Id>>;
export function loadGroup<Id extends string>(
  group: DefinedGroup<Id>,
  options?: GroupOptions,
): Promise<Group<Id>>;
export function loadGroup(name: string, options?: GroupOptions): Promise<Group>;
export async function loadGroup(
  name: string | DefinedGroup,
  options?: GroupOptions,
): Promise<Group> {
  if (options !== undefined) assertOptions(options, ['backend']);
  const choice = options?.backend ?? 'auto';
  const definition =
    name instanceof DefinedGroup
      ? DefinedGroup.unwrap(name)
      : (await findById('group', CATALOG, name).load()).definition;
  const { id, backends } = definition;
  if (typeof choice !== 'string' && !isBackendOf(definition, choice)) {
    throw invalid(`backend must be a name, or a whole GroupBackend whose group is ${id}`);
  }
  const backend = typeof choice === 'string' ? await chooseBackend(id, backends, choice) : choice;
  return createGroup(definition, backend);
}
