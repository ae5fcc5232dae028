// The verifiable mode: RFC 9497, section 3.3.2.
//
//   Client(input, pkS)                        Server(skS)
//   blind, blinded = Blind(input)     ---->   evaluated, proof = BlindEvaluate(skS, blinded)
//   output = Finalize(input, blind, evaluated, blinded, pkS, proof)  <----
import { assertNoInfo, readElements, readPublicKey } from '../arguments.js';
import type { Context } from '../context.js';
import { generateProof, verifyProof } from '../dleq.js';
import { openKey } from '../key.js';
import { createProtocol, keyFormat } from '../protocol.js';
import { createStates } from '../state.js';
import {
  blindAll,
  blindedElementsOf,
  encodeAll,
  inputElement,
  outputOf,
  readEvaluated,
  unblindAll,
} from '../steps.js';
import type { Voprf } from '../types.js';

export const createVoprf = (context: Context<'voprf'>): Voprf =>
  Object.freeze<Voprf>({
    ...createProtocol(context),

    client(publicKey) {
      const pkS = readPublicKey(context.G, publicKey);
      const states = createStates(context, 'voprf', pkS.encode());
      return {
        blind(inputs, ...rest: never[]) {
          assertNoInfo(rest);
          return states.save(blindAll(context, inputs));
        },
        finalize(state, evaluation, ...rest: never[]) {
          assertNoInfo(rest);
          const pending = states.open(state);
          const evaluatedElements = readEvaluated(context, pending, evaluation);
          const blindedElements = blindedElementsOf(context, pending);
          verifyProof(context, pkS, blindedElements, evaluatedElements, evaluation.proof);
          return unblindAll(context, pending, evaluatedElements);
        },
      };
    },

    server(key) {
      const { skS, pkS } = openKey(keyFormat(context), key);
      return {
        publicKey: pkS.encode(),
        blindEvaluate(blinded, ...rest: never[]) {
          assertNoInfo(rest);
          const blindedElements = readElements(context.G, blinded, 'blinded');
          const evaluatedElements = blindedElements.map((element) => element.multiply(skS));
          const proof = generateProof(context, skS, pkS, blindedElements, evaluatedElements);
          return { evaluated: encodeAll(evaluatedElements), proof };
        },
        evaluate(input, ...rest: never[]) {
          assertNoInfo(rest);
          return outputOf(context, input, inputElement(context, input).multiply(skS));
        },
      };
    },
  });
