// test-vectors/schema.json, from the tables of the kinds.
import { inputsOf, MAX_PRODUCER, VERSION } from './format.js';
import type { Kind, Operation } from './kind.js';
import { KINDS } from './kinds/index.js';
import { TYPES } from './members.js';

const object = (properties: object) => ({
  type: 'object',
  properties,
  additionalProperties: false,
});
const list = (items: object) => ({ type: 'array', minItems: 1, items });

function caseSchema({ members, operations }: Kind): object {
  const schemasOf = (names: string[]) =>
    Object.fromEntries(
      Object.entries(members)
        .filter(([name]) => names.includes(name))
        .map(([name, type]) => [name, TYPES[type].schema]),
    );
  const text = TYPES.text.schema;
  const all = Object.entries(operations);
  const accepted = ([title, { inputs, outputs }]: [string, Operation]) =>
    outputs.map((output) => ({ title, required: [...new Set([...inputs, output])] }));
  const refused = ([title, operation]: [string, Operation]) => ({
    title: `${title} refuses`,
    ...object({ comment: text, reject: text, ...schemasOf(inputsOf(operation)) }),
    required: ['reject', ...operation.inputs],
  });
  return {
    anyOf: [
      {
        ...object({ comment: text, ...schemasOf(Object.keys(members)) }),
        anyOf: all.flatMap(accepted),
      },
      ...all.filter(([, { refuses }]) => refuses).map(refused),
    ],
  };
}

export function buildSchema(): object {
  const groupsOf = (kind: Kind) =>
    list({
      ...object({
        suite: { enum: kind.suites.map(({ id }) => id) },
        cases: list(caseSchema(kind)),
      }),
      required: ['suite', 'cases'],
    });
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: `ptk test vectors, version ${VERSION}`,
    ...object({
      $schema: { type: 'string' },
      version: { const: VERSION },
      kind: { enum: KINDS.map(({ id }) => id) },
      producer: { type: 'string', minLength: 1, maxLength: MAX_PRODUCER },
      groups: { type: 'array' },
    }),
    required: ['version', 'kind', 'producer', 'groups'],
    oneOf: KINDS.map((kind) => ({
      properties: { kind: { const: kind.id }, groups: groupsOf(kind) },
    })),
    $defs: { bytes: { type: 'string', pattern: '^([0-9a-f]{2})*$' } },
  };
}
