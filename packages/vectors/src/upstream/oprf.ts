// poc/vectors/allVectors.json of cfrg/draft-irtf-cfrg-voprf. Commas part the values of a batch.
import { findById } from '@ptk/core/internal';
import { type CheckGroup, demand, fieldsAt, listAt, type Reader, textAt } from '../checks.js';
import { readCase } from '../format.js';
import { oprf as kind, MODES } from '../kinds/oprf.js';
import { isRecord } from '../members.js';

const present = (fields: object) =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));

export const readOprf: Reader = (json) => {
  if (!Array.isArray(json) || !isRecord(json[0]) || !('skSm' in json[0])) return undefined;
  return json.map((item, i): CheckGroup => {
    const { identifier, mode, seed, keyInfo, skSm, pkSm, vectors } = fieldsAt(`[${i}]`, item);
    demand(typeof mode === 'number' && MODES[mode], `[${i}].mode`, 'must be 0, 1 or 2');
    const id = `${MODES[mode]}-${textAt(`[${i}].identifier`, identifier)}`;
    const checks = listAt(`[${i}].vectors`, vectors).flatMap((vector, j) => {
      const place = `[${i}].vectors[${j}]`;
      const fields = fieldsAt(place, vector);
      const batch = (name: string) => textAt(`${place}.${name}`, fields[name]).split(',');
      const { proof, r } =
        mode === 0 ? ({} as typeof fields) : fieldsAt(`${place}.Proof`, fields.Proof);
      const values = {
        ...{ seed, keyInfo, secretKey: skSm, publicKey: pkSm },
        ...{ inputs: batch('Input'), info: fields.Info, blinds: batch('Blind') },
        ...{ blinded: batch('BlindedElement'), evaluated: batch('EvaluationElement') },
        ...{ proof, proofScalar: r, outputs: batch('Output') },
      };
      return readCase(kind, place, present(values));
    });
    const suite = findById('suite', kind.suites, id);
    return { kind, producer: 'cfrg/draft-irtf-cfrg-voprf', suite, checks };
  });
};
