import { readFileSync } from 'node:fs';
import { loadBbs } from '@ptk/bbs';
import {
  parseJson,
  presentCredential,
  signCredential,
  verifyCredential,
  verifyPresentation,
} from '@ptk/bbs/credential';
import { withMockedScalars } from '@ptk/bbs/testing';
import { expect } from 'vitest';
import { fuzz, never, unchanged } from '#support/fuzz';
import { bytes, root, shipped, utf8 } from '#support/vectors';
import { numbered, pick } from './issued.js';

const bbs = withMockedScalars(await loadBbs(), { seed: utf8('seed'), dst: utf8('dst') });
const key = await bbs.importKey(new Uint8Array(32).fill(7));
const [messages, header, nonce] = [numbered(3), utf8('header'), utf8('n1')];
const { publicKey } = key;

function fuzzSuite(name, api, signed, shown) {
  fuzz(`a signature of ${name}`, {
    ...{ samples: [signed], positional: true, runs: 120 },
    read: api.verify,
    accepted: never,
  });
  fuzz(`a signature to prove in ${name}`, {
    ...{ samples: [signed], positional: true, runs: 60 },
    read: (signed) => api.deriveProof({ ...signed, nonce, reveal: [] }),
    accepted: never,
  });
  fuzz(`a proof of ${name}`, {
    ...{ samples: [shown.proof], runs: 150 },
    read: (proof) => api.verifyProof({ ...shown, proof }),
    accepted: never,
  });
  fuzz(`what a proof of ${name} is checked against`, {
    ...{ samples: [shown], positional: true, runs: 100 },
    read: api.verifyProof,
    // The revealed messages may come in any order.
    accepted: (value, { input, original }) => {
      expect(value).toEqual(original);
      expect({ ...input, revealed: new Map(input.revealed) }).toEqual({
        ...shown,
        revealed: new Map(shown.revealed),
      });
    },
  });
}

const signed = {
  publicKey,
  messages,
  header,
  signature: await bbs.sign({ key, messages, header }),
};
const revealed = [...pick(messages, [0, 2])];
fuzzSuite(bbs.suite, bbs, signed, {
  ...{ publicKey, header, nonce, revealed },
  proof: await bbs.deriveProof({ ...signed, nonce, reveal: [0, 2] }),
});

const committedMessages = [utf8('secret'), utf8('nickname')];
const { commitment, exportProverBlind } = await bbs.blind.commit({ committedMessages });
const bound = {
  ...{ publicKey, messages, header, committedMessages, proverBlind: exportProverBlind() },
  signature: await bbs.blind.sign({ key, messages, header, commitment }),
};
fuzzSuite('blind issuance', bbs.blind, bound, {
  ...{ publicKey, header, nonce, revealed },
  ...{ issuerCount: 3, revealedCommitted: [[1, committedMessages[1]]] },
  proof: await bbs.blind.deriveProof({ ...bound, nonce, reveal: [0, 2], revealCommitted: [1] }),
});

fuzz('a commitment', {
  samples: [commitment],
  read: (commitment) => bbs.blind.sign({ key, messages, commitment }),
  // An empty one is none.
  accepted: (_, { input }) => expect(input).toHaveLength(0),
});

const cases = shipped('bbs/aries.json').flatMap(({ cases }) => cases);
const plus = cases.find((c) => c.valid && c.messages?.length === 2);
const plusProof = cases.find(
  (c) => c.valid && c.proof && c.publicKey === plus.publicKey && c.reveal[0] === 1,
);
fuzzSuite(
  'bbs-plus',
  await loadBbs('bbs-plus'),
  {
    publicKey: bytes(plus.publicKey),
    signature: bytes(plus.signature),
    messages: plus.messages.map(bytes),
  },
  {
    publicKey: bytes(plus.publicKey),
    proof: bytes(plusProof.proof),
    nonce: bytes(plusProof.nonce),
    revealed: [[1, bytes(plusProof.revealed[0])]],
  },
);

const frozen = (name) => readFileSync(`${root}test/frozen/v1/bbs-${name}.json`, 'utf8');
const issuer = { publicKey: bytes(JSON.parse(frozen('signed')).publicKey) };
const holderSecret = frozen('holder');

for (const [name, read] of Object.entries({
  signed: (json) => verifyCredential(json, issuer),
  presentation: (json) => verifyPresentation(json, { ...issuer, nonce }),
  'blind-signed': (json) => verifyCredential(json, { ...issuer, holderSecret }),
  holder: (holderSecret) => verifyCredential(frozen('blind-signed'), { ...issuer, holderSecret }),
  'blind-presentation': (json) => verifyPresentation(json, { ...issuer, nonce }),
  commitment: (commitment) => signCredential(bbs, { key, messages, commitment }),
})) {
  const samples = [frozen(name), JSON.parse(frozen(name))];
  fuzz(`the document ${name}`, { samples, read, accepted: unchanged, runs: 200 });
}

fuzz('a credential to present', {
  samples: [frozen('signed')],
  async read(json) {
    const shown = await presentCredential(json, { reveal: ['age'], nonce });
    return verifyPresentation(shown, { ...issuer, nonce }).catch(never);
  },
  accepted: unchanged,
  runs: 100,
});

fuzz('the fields that an issuer signs', {
  samples: ['{"name": "Ada\\u00e9", "age": 36, "height": 1.65e0, "member": true, "note": null}'],
  read: (text) => signCredential(bbs, { key, fields: parseJson(text) }),
  async accepted(credential, { input }) {
    const { fields } = await verifyCredential(JSON.stringify(credential), { publicKey });
    const entries = (object) => JSON.stringify(Object.entries(object).sort());
    expect(entries(fields)).toBe(entries(JSON.parse(input.replace(/^\ufeff/, ''))));
  },
  runs: 100,
});
