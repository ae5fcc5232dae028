// Every back end reads each input, and all must agree.
import { groups, loadGroup, loadPairing } from '@ptk/group';
import { expect } from 'vitest';
import { agreed } from '#support/agreed';
import { canonical, fuzz } from '#support/fuzz';
import { utf8 } from '#support/vectors';

const allowIdentity = true;

/** -((q - 1)P), encoded anew. That is P only if P is in the group. */
function checked(group, P, options) {
  const minusP = group.sumOfProductsVartime([[P, group.scalarFromInteger(-1)]]);
  return minusP.negate().encode(options);
}

for (const { id, backends } of groups) {
  const all = await Promise.all(backends.map((backend) => loadGroup(id, { backend })));
  const [first] = all;
  const P = first.hashToGroup(utf8('m'), 'fuzz');
  const members = [P, first.generator, first.identity];
  const forms = /^(p\d|secp|bls)/.test(id) ? [true, false] : [true];

  for (const compressed of forms) {
    fuzz(`${compressed ? 'an' : 'an uncompressed'} element of ${id}`, {
      samples: members.map((A) => A.encode({ compressed })),
      runs: 150,
      read: (data) =>
        agreed(all, (G) =>
          checked(G, G.decodeElement(data, { compressed, allowIdentity }), { compressed }),
        ),
      accepted: canonical((encoding) => encoding),
    });
  }

  fuzz(`a scalar of ${id}`, {
    samples: [0, 1, -1].map((k) => first.scalarFromInteger(k).encode()),
    runs: 100,
    read: first.decodeScalar,
    accepted: canonical((k) => first.scalarFromInteger(k.toInteger()).encode()),
  });

  if (/^(ristretto|decaf)/.test(id)) continue;

  fuzz(`the coordinates of an element of ${id}`, {
    samples: [P.toAffine()],
    positional: true,
    runs: 40,
    read: (affine) => agreed(all, (G) => checked(G, G.elementFromAffine(affine))),
    accepted: canonical((encoding) => first.decodeElement(encoding).toAffine()),
  });
}

const p256 = await loadGroup('p256');
for (const [call, sample] of [
  ['elementFromHex', p256.generator.toHex()],
  ['scalarFromHex', p256.scalarFromInteger(-1).toHex()],
]) {
  fuzz(call, {
    samples: [sample],
    read: p256[call],
    accepted: (value, { input }) => expect(value.toHex()).toBe(input.toLowerCase()),
  });
}

const pairings = await Promise.all(
  ['mcl', 'noble'].map((backend) => loadPairing('bls12-381', { backend })),
);

fuzz('an element of GT', {
  samples: [pairings[0].gt.generator.encode(), pairings[0].gt.identity.encode()],
  runs: 60,
  read: (data) =>
    agreed(pairings, ({ g1, gt }) =>
      gt.decodeElement(data, { allowIdentity }).pow(g1.scalarFromInteger(-1)).invert().encode(),
    ),
  accepted: canonical((encoding) => encoding),
});
