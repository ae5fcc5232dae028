import { assertBytes, assertOptions, invalid } from '@ptk/core/internal';
import { isBackendOf } from '../backend.js';
import { chooseBackend } from '../choose.js';
import { allowIdentity, strictHex } from '../decoding.js';
import { GroupElement } from '../element.js';
import { createGroup } from '../group.js';
import { backends, FP_SIZE, order } from '../groups/bls12-381.js';
import { definition as g1Definition } from '../groups/bls12-381-g1.js';
import { definition as g2Definition } from '../groups/bls12-381-g2.js';
import { checkPairs } from '../sums.js';
import type { PairingBackend } from './backend.js';
import { TargetElement } from './gt-element.js';
import type { Gt, GtElement, Pairing } from './types.js';

const GT_SIZE = 12 * FP_SIZE;

export async function createPairing(choice: string | PairingBackend): Promise<Pairing> {
  const backend: PairingBackend =
    typeof choice === 'string' ? await chooseBackend('bls12-381', backends, choice) : choice;
  if (
    !isBackendOf(g1Definition, backend.g1) ||
    !isBackendOf(g2Definition, backend.g2) ||
    !backend.gt ||
    !backend.productOfPairings
  ) {
    throw invalid('backend must be a name, or a PairingBackend for bls12-381');
  }
  const g1 = createGroup(g1Definition, backend.g1) as Pairing['g1'];
  const g2 = createGroup(g2Definition, backend.g2) as Pairing['g2'];
  const identity = new TargetElement(backend.gt, backend.gt.identity);

  const productOfPairings: Pairing['productOfPairings'] = (pairs) => {
    // A pair with an identity in it pairs to 1.
    const values = checkPairs(pairs, '[G1 element, G2 element]').flatMap(([p, q]) => {
      const pair = [
        GroupElement.unwrap(p, backend.g1),
        GroupElement.unwrap(q, backend.g2),
      ] as const;
      return p.isIdentity() || q.isIdentity() ? [] : [pair];
    });
    if (values.length === 0) return identity;
    return new TargetElement(backend.gt, backend.productOfPairings(values));
  };
  const pair: Pairing['pair'] = (p, q) => productOfPairings([[p, q]]);

  const decodeElement: Gt['decodeElement'] = (bytes, options) => {
    if (options !== undefined) assertOptions(options, ['allowIdentity']);
    assertBytes(bytes, 'an element of GT', GT_SIZE);
    const value = backend.gt.decode(new Uint8Array(bytes));
    if (value === undefined) {
      throw invalid('the bytes are not the canonical encoding of an element of GT');
    }
    const element = new TargetElement(backend.gt, value);
    return element.isIdentity() ? allowIdentity(identity, options) : element;
  };

  let generator: GtElement | undefined;
  const gt = Object.freeze<Gt>({
    order,
    elementSize: GT_SIZE,
    get generator() {
      generator ??= pair(g1.generator, g2.generator);
      return generator;
    },
    identity,
    decodeElement,
    elementFromHex: (text, options) => decodeElement(strictHex(text, 'an element of GT'), options),
    randomElement: () => pair(g1.randomElement(), g2.generator),
  });

  return Object.freeze<Pairing>({
    id: 'bls12-381',
    backend: backend.name,
    g1,
    g2,
    gt,
    pair,
    productOfPairings,
  });
}
