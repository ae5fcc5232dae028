// Both directions with @digitalbazaar/bbs-signatures.
import * as peer from '@digitalbazaar/bbs-signatures';
import { loadBbs } from '@ptk/bbs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { IETF, pick } from './issued.js';

const anyBytes = fc.uint8Array({ maxLength: 40 });
const cases = fc.record({
  seed: fc.uint8Array({ minLength: 32, maxLength: 32 }),
  header: anyBytes,
  nonce: anyBytes,
  marked: fc.array(fc.tuple(anyBytes, fc.boolean()), { maxLength: 6 }),
});

test.each(
  IETF.flatMap((id) => [
    [id, 'mcl'],
    [id, 'noble'],
  ]),
)('%s on %s', async (id, backend) => {
  const bbs = await loadBbs(id, { backend });
  const ciphersuite = id.toUpperCase();
  await fc.assert(
    fc.asyncProperty(cases, async ({ seed, header, nonce, marked }) => {
      const messages = marked.map(([message]) => message);
      const reveal = marked.flatMap(([, isRevealed], i) => (isRevealed ? [i] : []));
      const revealed = pick(messages, reveal);
      const key = await bbs.deriveKey({ seed });
      const { publicKey } = key;
      const keys = await peer.generateKeyPair({ seed, ciphersuite });
      expect(keys).toEqual({ publicKey, secretKey: key.exportSecret() });

      const ours = {
        publicKey,
        header,
        messages,
        signature: await bbs.sign({ key, messages, header }),
      };
      const theirs = {
        ...ours,
        signature: await peer.sign({ ...keys, header, messages, ciphersuite }),
      };
      expect(ours.signature).toEqual(theirs.signature);
      expect(await peer.verifySignature({ ...ours, ciphersuite })).toBe(true);
      expect(await bbs.verify(theirs)).toEqual(messages);

      const disclosure = {
        ciphersuite,
        presentationHeader: nonce,
        disclosedMessageIndexes: reveal,
      };
      const proof = await peer.deriveProof({ ...ours, ...disclosure });
      expect(await bbs.verifyProof({ publicKey, proof, header, nonce, revealed })).toEqual(
        revealed,
      );
      const shown = {
        ...{ publicKey, header, ...disclosure, disclosedMessages: [...revealed.values()] },
        proof: await bbs.deriveProof({ ...theirs, nonce, reveal: reveal.toReversed() }),
      };
      expect(await peer.verifyProof(shown)).toBe(true);
    }),
    { numRuns: 4 },
  );
});
