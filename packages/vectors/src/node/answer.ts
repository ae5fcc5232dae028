import { PtkError } from '@ptk/core';
import { quoted } from '@ptk/core/internal';
import type { Answer, Request } from '../implementation.js';
import { KINDS } from '../kinds/index.js';
import { isRecord, TYPES, type Value } from '../members.js';

/** A line that is not clearly one of the three answers is an error, and so never a refusal. */
export function parseAnswer(line: string, id: number, { kind }: Request): Answer {
  const bad = (problem: string): PtkError =>
    new PtkError('ERR_PTK_IO', `the answer ${quoted(line)} ${problem}`);
  let json: unknown;
  try {
    json = JSON.parse(line);
  } catch {
    throw bad('is not JSON; other output belongs on standard error');
  }
  if (!isRecord(json) || json.id !== id) throw bad(`lacks the request's id, ${id}`);

  const { outputs, reject, unsupported } = json;
  // Some languages write the members that they do not set as null or false.
  if ([outputs, reject, unsupported].filter((member) => (member ?? false) !== false).length === 1) {
    if (unsupported === true) return { unsupported };
    if (typeof reject === 'string' && reject !== '') return { reject };
    if (isRecord(outputs)) {
      const members = Object.entries(KINDS.find(({ id }) => id === kind)?.members ?? {});
      const given = members.filter(([name]) => (outputs[name] ?? undefined) !== undefined);
      const entries = given.map(([name, type]): [string, Value] => {
        const value = type.startsWith('bytes') ? lowerCase(outputs[name]) : outputs[name];
        if (!TYPES[type].test(value))
          throw bad(
            `has ${quoted(JSON.stringify(value))} as ${name}, which must be ${TYPES[type].description.replace('lower-case ', '')}`,
          );
        return [name, value as Value];
      });
      return { outputs: Object.fromEntries(entries) };
    }
  }
  throw bad('must have one of outputs (an object), reject (the reason) and unsupported (true)');
}

function lowerCase(value: unknown): unknown {
  const one = (item: unknown): unknown => (typeof item === 'string' ? item.toLowerCase() : item);
  return Array.isArray(value) ? value.map(one) : one(value);
}
