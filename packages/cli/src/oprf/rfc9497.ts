import { loadOprf, type Mode, type ProvenEvaluation } from '@ptk/oprf';
import { infoFor } from './flags.js';
import type { Roles } from './roles.js';

export async function rfc9497Roles(mode: Mode, suite?: string): Promise<Roles> {
  // A POPRF has the widest calls, so its type stands for all three modes.
  const protocol = (await loadOprf(suite))[mode as 'poprf'];
  const keyFrom = (read: (member: string) => Uint8Array) =>
    (mode === 'oprf' ? [] : [read('publicKey')]) as [Uint8Array];
  return {
    mode,
    suite: protocol.suite,
    keys: protocol,
    blind(server, inputs, { info }) {
      const known = keyFrom(server);
      const { state, blinded } = protocol.client(...known).blind(inputs, ...infoFor(mode, info));
      return { state: { publicKey: known[0], state: state.exportSecret() }, blinded };
    },
    blindEvaluate: (key, blinded, { info }) => ({
      ...protocol.server(key).blindEvaluate(blinded, ...infoFor(mode, info)),
    }),
    finalize(state, response) {
      const proof = mode !== 'oprf' && { proof: response.bytes('proof') };
      const evaluation = { evaluated: response.list('evaluated'), ...proof } as ProvenEvaluation;
      return protocol.client(...keyFrom(state.bytes)).finalize(state.bytes('state'), evaluation);
    },
    evaluate: (key, input, { info }) =>
      protocol.server(key).evaluate(input, ...infoFor(mode, info)),
  };
}
