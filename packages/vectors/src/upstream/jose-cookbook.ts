// The JWE files of ietf-jose/cookbook, which are the examples of RFC 7520, sections 5 and 6.
import { toBase64Url, utf8ToBytes } from '@ptk/core';
import { checkLimit } from '@ptk/core/internal';
import {
  type CheckGroup,
  demand,
  fieldsAt,
  hexOfText,
  type Reader,
  sharedAt,
  textAt,
} from '../checks.js';
import { readCase } from '../format.js';
import { jwe, suiteOf } from '../kinds/jwe.js';
import { isRecord } from '../members.js';

const FORMS = ['compact', 'json', 'json_flat'];
/** Each opens every serialization. */
const MAX_KEYS = 8;

const FROM = { kind: jwe, producer: 'ietf-jose/cookbook' };

export const readJoseCookbook: Reader = (json) => {
  const example = isRecord(json) && 'title' in json ? (json.encrypt ?? json) : undefined;
  if (!isRecord(example) || !isRecord(example.input) || !('enc' in example.input)) return undefined;
  const { input } = example;
  const outputs = Object.entries(fieldsAt('output', example.output));
  const areKnown = outputs.length > 0 && outputs.every(([name]) => FORMS.includes(name));
  demand(areKnown, 'output', `must hold some of ${FORMS.join(', ')}, and nothing else`);
  const hex = (name: string): string => hexOfText(name, sharedAt(`input.${name}`, input[name]));
  const expected = { plaintext: hex('plaintext'), ...('aad' in input && { aad: hex('aad') }) };

  const algs = [input.alg].flat();
  const keys =
    'pwd' in input
      ? [{ kty: 'oct', alg: algs[0], k: toBase64Url(utf8ToBytes(textAt('input.pwd', input.pwd))) }]
      : [input.key].flat();
  demand(algs.length > 0 && keys.length === algs.length, 'input', 'must have a key for each alg');
  checkLimit('input.key', keys.length, MAX_KEYS, 'keys');
  const texts = outputs.map(([name, output]) => ({
    name,
    text: typeof output === 'string' ? output : JSON.stringify(output),
  }));

  return keys.map((item, i): CheckGroup => {
    if (algs[i] === 'RSA1_5') return { ...FROM, absentSuite: 'RSA1_5', cases: outputs.length };
    const key = fieldsAt('input.key', item);
    const id = suiteOf(textAt('the type of input.key', key.crv ?? key.kty));
    const suite = jwe.suites.find((known) => known.id === id);
    demand(suite, 'input.key', 'is of a type that no suite has');
    const given = { key: JSON.stringify(key), ...expected };
    const checks = texts.flatMap(({ name, text }) =>
      readCase(jwe, id, `output.${name}`, { jwe: text, ...given }),
    );
    return { ...FROM, suite, checks };
  });
};
