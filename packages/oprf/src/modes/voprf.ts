// The verifiable mode: RFC 9497, section 3.3.2.
//
//   Client(input, pkS)                        Server(skS)
//   blind, blinded = Blind(input)     ---->   evaluated, proof = BlindEvaluate(skS, blinded)
//   output = Finalize(input, blind, evaluated, blinded, pkS, proof)  <----
import { readPublicKey } from '../arguments.js';
import type { Context } from '../context.js';
import { generateProof, verifyProof } from '../dleq.js';
import { openKey } from '../key.js';
import { createProtocol, keyFormat } from '../protocol.js';
import { createStates } from '../state.js';
import { blindedElementsOf, encodeAll } from '../steps.js';
import type { ProvenEvaluation, Voprf } from '../types.js';
import { createClient, createServer } from './without-info.js';

export const createVoprf = (context: Context<'voprf'>): Voprf =>
  Object.freeze<Voprf>({
    ...createProtocol(context),

    client(publicKey) {
      const pkS = readPublicKey(context.G, publicKey);
      const states = createStates(context, 'voprf', pkS.encode());
      return createClient<ProvenEvaluation>(
        context,
        states,
        (pending, evaluatedElements, { proof }) =>
          verifyProof(context, pkS, blindedElementsOf(context, pending), evaluatedElements, proof),
      );
    },

    server(key) {
      const pair = openKey(keyFormat(context), key);
      return createServer(context, pair, (evaluatedElements, blindedElements) => ({
        evaluated: encodeAll(evaluatedElements),
        proof: generateProof(context, pair.skS, pair.pkS, blindedElements, evaluatedElements),
      }));
    },
  });
