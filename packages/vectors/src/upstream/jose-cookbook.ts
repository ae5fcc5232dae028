// The JWE files of ietf-jose/cookbook, which are the examples of RFC 7520, sections 5 and 6.
import { toBase64Url, toHex, utf8ToBytes } from '@ptk/core';
import { type CheckGroup, demand, fieldsAt, type Reader, textAt } from '../checks.js';
import { readCase } from '../format.js';
import { jwe, suiteOf } from '../kinds/jwe.js';
import { isRecord } from '../members.js';

const FROM = { kind: jwe, producer: 'ietf-jose/cookbook' };

export const readJoseCookbook: Reader = (json) => {
  const example = isRecord(json) && 'title' in json ? (json.encrypt ?? json) : undefined;
  if (!isRecord(example) || !isRecord(example.input) || !('enc' in example.input)) return undefined;
  const { input } = example;
  const outputs = Object.entries(fieldsAt('output', example.output));
  demand(outputs.length > 0, 'output', 'must hold a serialization');
  const hex = (name: string): string => toHex(utf8ToBytes(textAt(`input.${name}`, input[name])));
  const expected = { plaintext: hex('plaintext'), ...('aad' in input && { aad: hex('aad') }) };

  const algs = [input.alg].flat();
  const keys =
    'pwd' in input
      ? [{ kty: 'oct', alg: algs[0], k: toBase64Url(utf8ToBytes(textAt('input.pwd', input.pwd))) }]
      : [input.key].flat();
  demand(algs.length > 0 && keys.length === algs.length, 'input', 'must have a key for each alg');

  return keys.map((item, i): CheckGroup => {
    if (algs[i] === 'RSA1_5') return { ...FROM, absentSuite: 'RSA1_5', cases: outputs.length };
    const key = fieldsAt('input.key', item);
    const id = suiteOf(textAt('the type of input.key', key.crv ?? key.kty));
    const suite = jwe.suites.find((known) => known.id === id);
    demand(suite, 'input.key', 'is of a type that no suite has');
    const checks = outputs.flatMap(([name, output]) => {
      const text = typeof output === 'string' ? output : JSON.stringify(output);
      return readCase(jwe, `output.${name}`, { jwe: text, key: JSON.stringify(key), ...expected });
    });
    return { ...FROM, suite, checks };
  });
};
