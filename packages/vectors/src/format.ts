// ptk's own format: docs/vectors.md.

import { quoted, unsupported } from '@ptk/core/internal';
import {
  type Check,
  type CheckGroup,
  demand,
  fieldsAt,
  listAt,
  type Reader,
  textAt,
} from './checks.js';
import type { Kind, Operation } from './kind.js';
import { KINDS } from './kinds/index.js';
import { isRecord, pick, TYPES, type Values } from './members.js';

export const VERSION = 1;

/** Every row of a report repeats it. */
export const MAX_PRODUCER = 256;
const PRODUCER = new RegExp(`^.{1,${MAX_PRODUCER}}$`, 'su');

export interface VectorFile {
  readonly version: typeof VERSION;
  readonly kind: string;
  readonly producer: string;
  readonly groups: readonly { readonly suite: string; readonly cases: readonly Values[] }[];
}

export const inputsOf = ({ inputs, optional = [] }: Operation): string[] => [
  ...inputs,
  ...optional,
];

export const readOwnFormat: Reader = (json) => {
  if (!isRecord(json) || !('version' in json && 'groups' in json)) return undefined;
  if (json.version !== VERSION) {
    throw unsupported(`this release reads version ${VERSION} only`);
  }
  recordAt('the file', json, ['$schema', 'version', 'kind', 'producer', 'groups']);
  if ('$schema' in json) textAt('$schema', json.$schema);
  const kind = oneOf('kind', json.kind, KINDS);
  const { producer } = json;
  const isNamed = typeof producer === 'string' && PRODUCER.test(producer);
  demand(isNamed, 'producer', `must name the producer, in up to ${MAX_PRODUCER} characters`);

  return listAt('groups', json.groups).map((item, i): CheckGroup => {
    const group = recordAt(`groups[${i}]`, item, ['suite', 'cases']);
    const suite = oneOf(`groups[${i}].suite`, group.suite, kind.suites);
    const checks = listAt(`groups[${i}].cases`, group.cases).flatMap((value, j) =>
      readCase(kind, suite.id, `groups[${i}].cases[${j}]`, value),
    );
    return { kind, suite, producer, checks };
  });
};

export function readCase(kind: Kind, suite: string, place: string, value: unknown): Check[] {
  const record = recordAt(place, value, [...Object.keys(kind.members), 'comment', 'reject']);
  for (const [name, member] of Object.entries(record)) {
    const { test, description } = TYPES[kind.members[name] ?? 'text'];
    demand(test(member), `${place}.${name}`, `must be ${description}`);
  }
  const { comment, reject, ...members } = record as Values;
  const names = Object.keys(members);
  const has = (name: string): boolean => names.includes(name);

  const applies = (operation: Operation): boolean =>
    operation.inputs.every(has) &&
    (reject === undefined
      ? operation.outputs.some(has)
      : operation.refuses === true && names.every((name) => inputsOf(operation).includes(name)));
  const operations = Object.entries(kind.operations).filter(([, operation]) => applies(operation));
  demand(
    operations.length > 0,
    place,
    'has the inputs and an output of no operation, or with reject the inputs of none that refuses',
  );
  // Else a case that lost an input would pass with an output unchecked.
  const used = operations.flatMap(([, operation]) => [
    ...inputsOf(operation),
    ...operation.outputs,
  ]);
  for (const name of names) {
    demand(used.includes(name), `${place}.${name}`, 'takes part in no operation of this case');
  }
  const flaw = reject === undefined ? kind.flaw?.(members, suite) : undefined;
  demand(!flaw, place, `${flaw}`);

  return operations.map(([name, operation]) => ({
    place,
    comment: comment as string | undefined,
    operation: name,
    inputs: pick(members, inputsOf(operation)),
    ...(reject === undefined && { expected: pick(members, operation.outputs) }),
  }));
}

function recordAt(place: string, value: unknown, known: string[]): Record<string, unknown> {
  const record = fieldsAt(place, value);
  for (const name of Object.keys(record)) {
    demand(known.includes(name), place, `has the unknown member ${quoted(name)}`);
  }
  return record;
}

function oneOf<T extends { id: string }>(place: string, id: unknown, choices: readonly T[]): T {
  const found = choices.find((choice) => choice.id === id);
  demand(found, place, `must be one of ${choices.map((choice) => choice.id).join(', ')}`);
  return found;
}
