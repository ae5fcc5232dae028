// The POPRF of RFC 9497, section 3.3.3, without its proof.
import { assertNoMore } from '@ptk/core/internal';
import { assertInput, readElements } from '../arguments.js';
import type { Context } from '../context.js';
import { openKey } from '../key.js';
import { keyFormat } from '../protocol.js';
import { createStates, type States } from '../state.js';
import {
  blindAll,
  encodeAll,
  evaluateWithInfo,
  readEvaluated,
  tweakedSecret,
  unblindAll,
} from '../steps.js';
import type { Kpop, KpopClient } from './types.js';

/** The same in both modes. */
export const finalizer =
  (context: Context, states: States): KpopClient['finalize'] =>
  (state, evaluation, info) => {
    const pending = states.open(state, info);
    return unblindAll(context, pending, readEvaluated(context, pending, evaluation), pending.info);
  };

export const publicInput = (context: Context): Kpop['publicInput'] =>
  Object.freeze<Kpop['publicInput']>({
    client(...rest: never[]) {
      assertNoMore(rest, 'this mode checks no public key');
      const states = createStates(context, 'kpop-public');
      return {
        blind(inputs, info) {
          assertInput(info, 'info');
          return states.save(blindAll(context, inputs), info);
        },
        finalize: finalizer(context, states),
      };
    },

    server(key) {
      const { skS } = openKey(keyFormat(context), key);
      return {
        blindEvaluate(blinded, info) {
          const inverse = tweakedSecret(context, skS, info).invert();
          const blindedElements = readElements(context.G, blinded, 'blinded');
          return { evaluated: encodeAll(blindedElements.map((each) => each.multiply(inverse))) };
        },
        evaluate: (input, info) => evaluateWithInfo(context, skS, input, info),
      };
    },
  });
