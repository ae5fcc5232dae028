import { utf8ToBytes } from '@ptk/core';
import { draw, loadVrf, suites, verifyDraw } from '@ptk/vrf';
import { agreed } from '#support/agreed';
import { fuzz, never } from '#support/fuzz';
import { backendsOf } from '#support/vectors';

const secretKey = new Uint8Array(32).fill(7);
const input = utf8ToBytes('round 1');

for (const { id } of suites) {
  const all = await Promise.all(backendsOf(id).map((backend) => loadVrf(id, { backend })));
  const key = all[0].importKey(secretKey);
  fuzz(`a proof of ${id}`, {
    samples: [{ publicKey: key.publicKey, input, proof: all[0].prove(key, input).proof }],
    positional: true,
    runs: 200,
    read: ({ publicKey, input, proof }) =>
      agreed(all, (vrf) => vrf.verify(publicKey, input, proof)),
    accepted: never,
  });
}

const vrf = await loadVrf();
const key = vrf.importKey(secretKey);
const terms = { input, entries: ['ann', 'bo', '', 'é 😀'], count: 2 };

fuzz('a draw', {
  samples: [{ publicKey: key.publicKey, terms, proof: draw(vrf, key, terms).proof }],
  positional: true,
  runs: 600,
  read: ({ publicKey, terms, proof }) => verifyDraw(vrf, publicKey, terms, proof),
  accepted: never,
});
