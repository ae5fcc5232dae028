import { readdirSync, readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { loadBbs, MAX_MESSAGES } from '@ptk/bbs';
import { withMockedScalars } from '@ptk/bbs/testing';
import { describe, expect, test } from 'vitest';
import { bytes, hex, ptkError, testPublished, utf8 } from '#support/vectors';
import { FAILED, IETF, issued, numbered, pick } from './issued.js';

describe.each(IETF)('%s', async (id) => {
  const { bbs, key, messages, signed: plain, shown: plainShown } = await issued(id);
  const { blind } = bbs;
  const { publicKey, header, nonce } = plainShown;
  const committedMessages = ['secret', 'nickname'].map(utf8);
  const made = await blind.commit({ committedMessages });
  const { commitment } = made;
  const signature = await blind.sign({ key, commitment, messages, header });
  const signed = {
    publicKey,
    header,
    messages,
    signature,
    committedMessages,
    proverBlind: made.exportProverBlind(),
  };
  const request = { ...signed, nonce, reveal: [4, 0], revealCommitted: [1] };
  const expected = {
    revealed: pick(messages, [0, 4]),
    revealedCommitted: pick(committedMessages, [1]),
  };
  const shown = {
    publicKey,
    header,
    nonce,
    issuerCount: 5,
    ...expected,
    proof: await blind.deriveProof(request),
  };

  // The checker of vectors only verifies these, as a proof's file lacks the hidden messages.
  testPublished('the proofs, made again', 'bbs/blind/messages.json', async (lists, path) => {
    const folder = path.replace('messages.json', `${id}/proof`);
    const names = readdirSync(folder);
    expect(names).toHaveLength(8);
    for (const name of names) {
      const fixture = JSON.parse(readFileSync(`${folder}/${name}`, 'utf8'));
      const { SEED, proof } = fixture.mockRngParameters;
      const mocked = withMockedScalars(bbs, { seed: utf8(SEED), dst: utf8(proof.DST) });
      const derived = await mocked.blind.deriveProof({
        publicKey: bytes(fixture.signerPublicKey),
        signature: bytes(fixture.signature),
        header: bytes(fixture.header),
        nonce: bytes(fixture.presentationHeader),
        messages: lists.messages.map(bytes),
        reveal: Object.keys(fixture.revealedMessages).map(Number),
        ...(fixture.proverBlind && {
          proverBlind: bytes(fixture.proverBlind),
          committedMessages: lists.committedMessages.map(bytes),
          revealCommitted: Object.keys(fixture.revealedCommittedMessages).map(Number),
        }),
      });
      expect(hex(derived), name).toBe(fixture.proof);
    }
  });

  test("the holder's messages come back apart from the issuer's", async () => {
    expect(await blind.verify(signed)).toEqual({ messages, committedMessages });
    expect(await blind.verifyProof(shown)).toEqual(expected);
  });

  test('a commitment is new each time, and shows no secret', async () => {
    expect((await blind.commit({ committedMessages })).commitment.slice(0, 48)).not.toEqual(
      commitment.slice(0, 48),
    );
    expect(Object.keys(JSON.parse(JSON.stringify(made)))).toEqual(['commitment']);
    expect(inspect(made)).not.toMatch(new RegExp(signed.proverBlind.slice(0, 5).join(',\\s*')));
  });

  test("a signature is no use without the holder's secrets", async () => {
    for (const change of [
      { proverBlind: undefined, committedMessages: undefined },
      { proverBlind: new Uint8Array(32) },
      { committedMessages: ['guess', 'nickname'].map(utf8) },
    ]) {
      await expect(blind.verify({ ...signed, ...change })).rejects.toEqual(FAILED);
      await expect(
        blind.deriveProof({ ...request, revealCommitted: [], ...change }),
      ).rejects.toEqual(FAILED);
    }
    await expect(blind.verify({ ...signed, proverBlind: undefined })).rejects.toEqual(
      ptkError('INVALID_INPUT', /needs the proverBlind/),
    );
  });

  test("no index reaches the blind, or the other party's messages", async () => {
    for (const change of [
      { reveal: [5] },
      { reveal: [6] },
      { revealCommitted: [-1] },
      { revealCommitted: [2] },
    ]) {
      await expect(blind.deriveProof({ ...request, ...change })).rejects.toEqual(
        ptkError('INVALID_INPUT'),
      );
    }
    const promoted = {
      revealed: [...expected.revealed, [7, committedMessages[1]]],
      revealedCommitted: [],
    };
    for (const issuerCount of [5, 7, 8]) {
      await expect(blind.verifyProof({ ...shown, ...promoted, issuerCount })).rejects.toEqual(
        FAILED,
      );
    }
  });

  test('the two interfaces do not mix', async () => {
    const uncommitted = await blind.sign({ key, messages, header });
    expect((await blind.verify({ ...plain, signature: uncommitted })).messages).toEqual(messages);
    await expect(bbs.verify({ ...plain, signature: uncommitted })).rejects.toEqual(FAILED);
    await expect(blind.verify(plain)).rejects.toEqual(FAILED);
    await expect(blind.verifyProof({ ...plainShown, issuerCount: 4 })).rejects.toEqual(FAILED);
    const other = await (await loadBbs(IETF.find((other) => other !== id))).blind.commit({
      committedMessages,
    });
    await expect(blind.sign({ key, messages, commitment: other.commitment })).rejects.toEqual(
      FAILED,
    );
  });

  test('the limit is on both lists together', async () => {
    const most = numbered(MAX_MESSAGES - 2);
    const signature = await blind.sign({ key, commitment, messages: most, header });
    const proof = await blind.deriveProof({ ...request, signature, messages: most });
    expect(await blind.verifyProof({ ...shown, proof, issuerCount: most.length })).toEqual(
      expected,
    );
    const over = [...most, utf8('')];
    await expect(blind.sign({ key, commitment, messages: over })).rejects.toEqual(
      ptkError('LIMIT'),
    );
    await expect(blind.verify({ ...signed, messages: over })).rejects.toEqual(ptkError('LIMIT'));
  });
});
