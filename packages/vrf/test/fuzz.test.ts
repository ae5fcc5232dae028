import { utf8ToBytes } from '@ptk/core';
import { loadVrf } from '@ptk/vrf';
import { fuzz, never } from '#support/fuzz';

for (const suite of ['ed25519-ell2', 'p256-sswu']) {
  const vrf = await loadVrf(suite);
  const key = vrf.importKey(new Uint8Array(32).fill(7));
  const input = utf8ToBytes('round 1');
  fuzz(`a proof of ${suite}`, {
    samples: [{ publicKey: key.publicKey, input, proof: vrf.prove(key, input).proof }],
    positional: true,
    read: ({ publicKey, input, proof }) => vrf.verify(publicKey, input, proof),
    accepted: never,
  });
}
