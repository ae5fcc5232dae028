import type { GroupBackend } from './backend.js';
import type { GroupDefinition } from './definition.js';
import type { Field } from './field.js';

/** What the scalars and elements of one loaded group share. */
export interface Context {
  readonly definition: GroupDefinition;
  readonly backend: GroupBackend;
  readonly scalars: Field;
}
