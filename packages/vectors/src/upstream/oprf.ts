// poc/vectors/allVectors.json of cfrg/draft-irtf-cfrg-voprf. Commas part the values of a batch.
import { findById, isWhole } from '@ptk/core/internal';
import {
  type CheckGroup,
  demand,
  fieldsAt,
  listAt,
  type Reader,
  sharedAt,
  textAt,
} from '../checks.js';
import { readCase } from '../format.js';
import { oprf as kind, MODES } from '../kinds/oprf.js';
import { isRecord, MAX_LIST } from '../members.js';

export const readOprf: Reader = (json) => {
  if (!Array.isArray(json) || !isRecord(json[0]) || !('skSm' in json[0])) return undefined;
  return json.map((item, i): CheckGroup => {
    const { identifier, mode, seed, keyInfo, skSm, pkSm, vectors } = fieldsAt(`[${i}]`, item);
    demand(typeof mode === 'number' && MODES[mode], `[${i}].mode`, 'must be 0, 1 or 2');
    const id = `${MODES[mode]}-${textAt(`[${i}].identifier`, identifier)}`;
    const suite = findById('suite', kind.suites, id);
    const keys = {
      seed: sharedAt(`[${i}].seed`, seed),
      keyInfo: sharedAt(`[${i}].keyInfo`, keyInfo),
      secretKey: sharedAt(`[${i}].skSm`, skSm),
      ...((mode !== 0 || pkSm !== undefined) && { publicKey: sharedAt(`[${i}].pkSm`, pkSm) }),
    };
    const checks = listAt(`[${i}].vectors`, vectors).flatMap((vector, j) => {
      const place = `[${i}].vectors[${j}]`;
      const fields = fieldsAt(place, vector);
      const size = fields.Batch;
      demand(isWhole(size, 1, MAX_LIST), `${place}.Batch`, `must be from 1 to ${MAX_LIST}`);
      const batch = (name: string): string[] => {
        const list = textAt(`${place}.${name}`, fields[name]).split(',', size + 1);
        demand(list.length === size, `${place}.${name}`, `must have ${size} values`);
        return list;
      };
      const proved = (mode !== 0 || 'Proof' in fields) && fieldsAt(`${place}.Proof`, fields.Proof);
      return readCase(kind, suite.id, place, {
        ...keys,
        ...{ inputs: batch('Input'), blinds: batch('Blind'), outputs: batch('Output') },
        ...{ blinded: batch('BlindedElement'), evaluated: batch('EvaluationElement') },
        ...((mode === 2 || 'Info' in fields) && { info: fields.Info }),
        ...(proved && { proof: proved.proof, proofScalar: proved.r }),
      });
    });
    return { kind, producer: 'cfrg/draft-irtf-cfrg-voprf', suite, checks };
  });
};
