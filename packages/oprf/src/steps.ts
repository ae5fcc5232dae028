// The steps that the modes share: RFC 9497, section 3.3.
import { checkLimit, invalid, invalidKey } from '@ptk/core/internal';
import type { Element, Scalar } from '@ptk/group';
import { assertInput, MAX_BATCH_SIZE, readBatch, readElements } from './arguments.js';
import type { Context } from './context.js';
import type { Item, Pending } from './state.js';
import { join, sized } from './transcript.js';
import type { Evaluation } from './types.js';

export const encodeAll = (elements: Element[]): Uint8Array[] =>
  elements.map((each) => each.encode());

export function inputElement(context: Context, input: Uint8Array): Element {
  assertInput(input, 'the input');
  const element = context.HashToGroup(input);
  if (element.isIdentity()) throw invalid('the input hashes to the identity; change it');
  return element;
}

/** Blind, for each input. */
export function blindAll(context: Context, inputs: readonly Uint8Array[]): Item[] {
  const checked = readBatch(inputs, 'inputs', (input, name) => {
    assertInput(input, name);
    return input;
  });
  const size = checked.reduce((sum, { length }) => sum + length, 0);
  checkLimit('the batch of inputs', size, MAX_BATCH_SIZE, 'bytes');
  return checked.map((input) => {
    const blind = context.RandomScalar();
    return { input, blind, blinded: inputElement(context, input).multiply(blind).encode() };
  });
}

/** The scalar m of section 3.3.3. */
export function infoScalar(context: Context, info: Uint8Array): Scalar {
  assertInput(info, 'info');
  return context.HashToScalar(join(['Info', ...sized(info)]));
}

/** The scalar t of section 3.3.3. */
export function tweakedSecret(context: Context, skS: Scalar, info: Uint8Array): Scalar {
  const t = skS.add(infoScalar(context, info));
  if (t.isZero()) throw invalidKey('whoever chose this info knows the secret key; replace the key');
  return t;
}

/** The end of Finalize and of Evaluate. A mode without `info` does not hash an empty one. */
export function outputOf(
  context: Context,
  input: Uint8Array,
  element: Element,
  info?: Uint8Array,
): Uint8Array {
  const framedInfo = info ? sized(info) : [];
  return context.Hash(
    join([...sized(input), ...framedInfo, ...sized(element.encode()), 'Finalize']),
  );
}

/** The server's elements, which must be one for each of the client's. */
export function readEvaluated({ G, mode }: Context, { items }: Pending, evaluation: Evaluation) {
  const { evaluated, proof } = Object(evaluation) as Evaluation & { proof?: unknown };
  if (!Array.isArray(evaluated))
    throw invalid('the evaluation must be what blindEvaluate returned');
  if (evaluated.length !== items.length) {
    throw invalid(`the server answered ${evaluated.length} elements, but was sent ${items.length}`);
  }
  const isProven = mode === 'voprf' || mode === 'poprf';
  if (isProven !== (proof !== undefined)) {
    throw invalid(
      `the evaluation has ${isProven ? 'no' : 'a'} proof, so it is not of the mode ${mode}`,
    );
  }
  return readElements(G, evaluated, 'evaluated');
}

export const blindedElementsOf = ({ G }: Context, { items }: Pending): Element[] =>
  readElements(
    G,
    items.map(({ blinded }) => blinded),
    'the state',
  );

/** Finalize, for each input, once any proof has held. */
export function unblindAll(
  context: Context,
  { items }: Pending,
  evaluatedElements: Element[],
  info?: Uint8Array,
): Uint8Array[] {
  return items.map(({ input, blind }, i) => {
    const N = (evaluatedElements[i] as Element).multiply(blind.invert());
    return outputOf(context, input, N, info);
  });
}

/** Evaluate, of section 3.3.3. */
export function evaluateWithInfo(
  context: Context,
  skS: Scalar,
  input: Uint8Array,
  info: Uint8Array,
): Uint8Array {
  const t = tweakedSecret(context, skS, info);
  return outputOf(context, input, inputElement(context, input).multiply(t.invert()), info);
}
