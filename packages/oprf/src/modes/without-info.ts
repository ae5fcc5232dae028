// The client and the server of RFC 9497's sections 3.3.1 and 3.3.2, which differ only in the proof.
import type { Element } from '@ptk/group';
import { assertNoInfo, readElements } from '../arguments.js';
import type { Context } from '../context.js';
import type { KeyPair } from '../key.js';
import type { Pending, States } from '../state.js';
import { blindAll, inputElement, outputOf, readEvaluated, unblindAll } from '../steps.js';
import type { ClientState, Evaluation } from '../types.js';

type Bytes = Uint8Array;

/** `verify` throws unless the evaluation may be unblinded. */
export const createClient = <E extends Evaluation>(
  context: Context,
  states: States,
  verify?: (pending: Pending, evaluatedElements: Element[], evaluation: E) => void,
) => ({
  blind(inputs: readonly Bytes[], ...rest: never[]) {
    assertNoInfo(rest);
    return states.save(blindAll(context, inputs));
  },
  finalize(state: ClientState | Bytes, evaluation: E, ...rest: never[]) {
    assertNoInfo(rest);
    const pending = states.open(state);
    const evaluatedElements = readEvaluated(context, pending, evaluation);
    verify?.(pending, evaluatedElements, evaluation);
    return unblindAll(context, pending, evaluatedElements);
  },
});

export const createServer = <E extends Evaluation>(
  context: Context,
  { skS, pkS }: KeyPair,
  answer: (evaluatedElements: Element[], blindedElements: Element[]) => E,
) => ({
  publicKey: pkS.encode(),
  blindEvaluate(blinded: readonly Bytes[], ...rest: never[]) {
    assertNoInfo(rest);
    const blindedElements = readElements(context.G, blinded, 'blinded');
    const evaluatedElements = blindedElements.map((element) => element.multiply(skS));
    return answer(evaluatedElements, blindedElements);
  },
  evaluate(input: Bytes, ...rest: never[]) {
    assertNoInfo(rest);
    return outputOf(context, input, inputElement(context, input).multiply(skS));
  },
});
