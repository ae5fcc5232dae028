// Compiled, not run, by load.test.ts.
import { type Group, loadGroup, loadPairing } from '@ptk/group';

const [a, b] = [await loadGroup('p256'), await loadGroup('secp256k1')];
const { g1, g2, pair } = await loadPairing('bls12-381');

const anyGroup = <Id extends string>(group: Group<Id>) =>
  group.generator.multiply(group.randomScalar());
anyGroup(a).add(a.generator);
pair(g1.generator, g2.generator).pow(g2.randomScalar());

// @ts-expect-error
a.generator.add(b.generator);
// @ts-expect-error
anyGroup(a).multiply(b.randomScalar());
// @ts-expect-error
a.randomScalar().add(b.randomScalar());
// @ts-expect-error
a.sumOfProducts([[b.generator, a.randomScalar()]]);
// @ts-expect-error
pair(g2.generator, g1.generator);
