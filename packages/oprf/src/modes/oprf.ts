// The base mode: RFC 9497, section 3.3.1.
//
//   Client(input)                                  Server(skS)
//   blind, blinded = Blind(input)          ---->   evaluated = BlindEvaluate(skS, blinded)
//   output = Finalize(input, blind, evaluated)  <----
import { assertNoMore } from '@ptk/core/internal';
import { assertNoInfo, readElements } from '../arguments.js';
import type { Context } from '../context.js';
import { openKey } from '../key.js';
import { createProtocol, keyFormat } from '../protocol.js';
import { createStates } from '../state.js';
import {
  blindAll,
  encodeAll,
  inputElement,
  outputOf,
  readEvaluated,
  unblindAll,
} from '../steps.js';
import type { Oprf } from '../types.js';

export const createOprf = (context: Context<'oprf'>): Oprf =>
  Object.freeze<Oprf>({
    ...createProtocol(context),

    client(...rest: never[]) {
      assertNoMore(rest, 'this mode checks no public key; voprf does');
      const states = createStates(context, 'oprf');
      return {
        blind(inputs, ...rest: never[]) {
          assertNoInfo(rest);
          return states.save(blindAll(context, inputs));
        },
        finalize(state, evaluation, ...rest: never[]) {
          assertNoInfo(rest);
          const pending = states.open(state);
          return unblindAll(context, pending, readEvaluated(context, pending, evaluation));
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
          return { evaluated: encodeAll(blindedElements.map((element) => element.multiply(skS))) };
        },
        evaluate(input, ...rest: never[]) {
          assertNoInfo(rest);
          return outputOf(context, input, inputElement(context, input).multiply(skS));
        },
      };
    },
  });
