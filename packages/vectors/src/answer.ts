import { PtkError } from '@ptk/core';
import { quoted } from '@ptk/core/internal';
import type { Answer } from './implementation.js';
import { parseJson } from './json.js';
import { KINDS } from './kinds/index.js';
import { isRecord, TYPES, type Value } from './members.js';

const bad = (problem: string): PtkError => new PtkError('ERR_PTK_IO', problem);

function lowerCase(value: unknown): unknown {
  const one = (item: unknown): unknown => (typeof item === 'string' ? item.toLowerCase() : item);
  return Array.isArray(value) ? value.map(one) : one(value);
}

/** What is not clearly one of the three answers is an error, and so never a refusal or a skip. */
export function toAnswer(given: unknown, kind: string, what = 'the answer'): Answer {
  const { outputs, reject, unsupported } = isRecord(given)
    ? given
    : ({} as Record<string, unknown>);
  // Some languages write the members that they do not set as null or false.
  if ([outputs, reject, unsupported].filter((member) => (member ?? false) !== false).length === 1) {
    if (unsupported === true) return { unsupported };
    if (typeof reject === 'string' && reject !== '') return { reject };
    if (isRecord(outputs)) {
      const members = Object.entries(KINDS.find(({ id }) => id === kind)?.members ?? {});
      const present = members.filter(([name]) => (outputs[name] ?? undefined) !== undefined);
      const entries = present.map(([name, type]): [string, Value] => {
        const value = type.startsWith('bytes') ? lowerCase(outputs[name]) : outputs[name];
        if (TYPES[type].test(value)) return [name, value as Value];
        const expected = TYPES[type].description.replace('lower-case ', '');
        throw bad(`${what} has something else as ${name}, which must be ${expected}`);
      });
      return { outputs: Object.fromEntries(entries) };
    }
  }
  throw bad(
    `${what} must have one of outputs (an object), reject (the reason) and unsupported (true)`,
  );
}

/** A line from a command, for the request with this `id`. */
export function parseAnswer(line: string, id: number, kind: string): Answer {
  const what = `the answer ${quoted(line)}`;
  let json: unknown;
  try {
    json = parseJson(line, what);
  } catch (error) {
    throw bad(`${(error as Error).message}; other output belongs on standard error`);
  }
  if (!isRecord(json) || json.id !== id) throw bad(`${what} lacks the request's id, ${id}`);
  return toAnswer(json, kind, what);
}
