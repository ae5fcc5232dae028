// The partially oblivious mode: RFC 9497, section 3.3.3.
//
//   Client(input, pkS, info)                    Server(skS, info)
//   blind, blinded = Blind(input, info) ---->   evaluated, proof = BlindEvaluate(skS, blinded, info)
//   output = Finalize(input, blind, evaluated, blinded, proof, info, tweakedKey)  <----
import { invalid } from '@ptk/core/internal';
import { readElements, readPublicKey } from '../arguments.js';
import type { Context } from '../context.js';
import { generateProof, verifyProof } from '../dleq.js';
import { openKey } from '../key.js';
import { createProtocol, keyFormat } from '../protocol.js';
import { createStates } from '../state.js';
import {
  blindAll,
  blindedElementsOf,
  encodeAll,
  evaluateWithInfo,
  infoScalar,
  readEvaluated,
  tweakedSecret,
  unblindAll,
} from '../steps.js';
import type { Poprf } from '../types.js';

export const createPoprf = (context: Context<'poprf'>): Poprf =>
  Object.freeze<Poprf>({
    ...createProtocol(context),

    client(publicKey) {
      const { G } = context;
      const pkS = readPublicKey(G, publicKey);
      const states = createStates(context, 'poprf', pkS.encode());
      function tweakedKey(info: Uint8Array) {
        const key = G.generator.multiply(infoScalar(context, info)).add(pkS);
        if (key.isIdentity()) throw invalid("this info cancels the server's key; change it");
        return key;
      }
      return {
        blind(inputs, info) {
          tweakedKey(info);
          return states.save(blindAll(context, inputs), info);
        },
        finalize(state, evaluation, info) {
          const pending = states.open(state, info);
          const evaluatedElements = readEvaluated(context, pending, evaluation);
          const blindedElements = blindedElementsOf(context, pending);
          const key = tweakedKey(pending.info);
          verifyProof(context, key, evaluatedElements, blindedElements, evaluation.proof);
          return unblindAll(context, pending, evaluatedElements, pending.info);
        },
      };
    },

    server(key) {
      const { G } = context;
      const { skS, pkS } = openKey(keyFormat(context), key);
      return {
        publicKey: pkS.encode(),
        blindEvaluate(blinded, info) {
          const t = tweakedSecret(context, skS, info);
          const blindedElements = readElements(G, blinded, 'blinded');
          const inverse = t.invert();
          const evaluatedElements = blindedElements.map((element) => element.multiply(inverse));
          const tweakedKey = G.generator.multiply(t);
          const proof = generateProof(context, t, tweakedKey, evaluatedElements, blindedElements);
          return { evaluated: encodeAll(evaluatedElements), proof };
        },
        evaluate: (input, info) => evaluateWithInfo(context, skS, input, info),
      };
    },
  });
