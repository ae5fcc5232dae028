// The input is the password, and `info` the tweak. The server always proves.
import { loadPythia } from '@ptk/oprf/pythia';
import { usageError } from '../errors.js';
import { infoFor } from './flags.js';
import type { Roles } from './roles.js';

const mode = 'pythia';

function only([one, another]: Uint8Array[]): Uint8Array {
  if (one && !another) return one;
  throw usageError('pythia takes one password at a time, as each has a tweak of its own');
}

export async function pythiaRoles(suite?: string): Promise<Roles> {
  const pythia = await loadPythia(suite);
  return {
    mode,
    suite: pythia.suite,
    keys: {
      ...pythia,
      deriveKey: (pythiaSecret, keyId, scopeSecret) =>
        pythia.deriveKey({ pythiaSecret, scopeSecret, keyId }),
    },
    blind(server, inputs, { info }) {
      const [tweak] = infoFor(mode, info);
      const { state, blinded } = pythia.blind(only(inputs));
      const kept = {
        publicKey: pythia.validateKey(server('publicKey')),
        tweak,
        blinded,
        state: state.exportSecret(),
      };
      return { state: kept, blinded: [blinded] };
    },
    blindEvaluate(key, blinded, { info }) {
      const [tweak] = infoFor(mode, info);
      const { transformed, proof } = pythia.prove(key, { blinded: only(blinded), tweak });
      return { evaluated: [transformed], proofC: proof.c, proofU: proof.u };
    },
    finalize(state, response) {
      const query = { blinded: state.bytes('blinded'), tweak: state.bytes('tweak') };
      const proof = { c: response.bytes('proofC'), u: response.bytes('proofU') };
      const answer = { transformed: only(response.list('evaluated')), proof };
      const transformed = pythia.verify(state.bytes('publicKey'), query, answer);
      return [pythia.deblind(state.bytes('state'), transformed)];
    },
    evaluate: (key, input, { info }) => pythia.evaluate(key, input, ...infoFor(mode, info)),
  };
}
