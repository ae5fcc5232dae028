import { readFileSync } from 'node:fs';
import * as peer from '@digitalbazaar/bbs-signatures';
import { loadBbs } from '@ptk/bbs';
import {
  commitCredential,
  fieldsToMessages,
  parseJson,
  presentCredential,
  signCredential,
  verifyCredential,
  verifyPresentation,
} from '@ptk/bbs/credential';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bytes, ptkError, root, utf8 } from '#support/vectors';
import { FAILED, SUITES } from './issued.js';

const INVALID = ptkError('INVALID_INPUT');
const nonce = utf8('n1');
const texts = (fields) =>
  fieldsToMessages(fields).map((message) => Buffer.from(message).toString());

describe('fields as messages', () => {
  test('are sorted and spelled as RFC 8785 has it', () => {
    const fields = parseJson(
      '{"\\ufb33": 1E30, "b": "\\u00e9\\n\\/", "\\ud83d\\ude00": -0.0, "10": 4.50, "9": null, "__proto__": true}',
    );
    expect(texts(fields)).toEqual([
      '["10",4.5]',
      '["9",null]',
      '["__proto__",true]',
      '["b","é\\n/"]',
      '["😀",0]',
      '["\ufb33",1e+30]',
    ]);
  });

  test('order and white space change nothing', () => {
    const fields = fc.dictionary(
      fc.string({ minLength: 1, unit: 'grapheme' }),
      fc.jsonValue({ maxDepth: 0 }).filter((value) => value === null || typeof value !== 'object'),
    );
    fc.assert(
      fc.property(fields, fc.nat(4), (fields, indent) => {
        const reversed = Object.fromEntries(Object.entries(fields).reverse());
        expect(texts(parseJson(JSON.stringify(reversed, null, indent)))).toEqual(texts(fields));
      }),
    );
  });

  test.each([
    { a: {} },
    { a: [] },
    { a: undefined },
    { a: 1n },
    { a: Number.NaN },
    { '': 1 },
    { a: '\ud800' },
    { '\udc00': 1 },
    [[]],
    null,
    new Map(),
  ])('refuses %o', (fields) => expect(() => fieldsToMessages(fields)).toThrow(INVALID));
});

describe('parseJson', () => {
  test.each([
    '{"a":1,"a":1}',
    '{"a":1,"\\u0061":2}',
    '{"x":{"a":"\\\\","a":2}}',
    '[9007199254740993]',
    '[1e400]',
    '[1e-400]',
    '[0.10000000000000001]',
    '{"a":',
    '',
  ])('refuses %s', (text) => expect(() => parseJson(text)).toThrow(INVALID));

  test.each([
    '{"a":{"a":1},"b":{"a":"\\"a\\":"}}',
    '[0.1,1.50,-0,100e-2,1e21,5e-324,9007199254740992,"1e400"]',
  ])('reads %s', (text) => {
    expect(parseJson(text)).toEqual(JSON.parse(text));
  });

  test('refuses a text that is too long or too deep', () => {
    expect(() => parseJson(' '.repeat(2 ** 26 + 1))).toThrow(ptkError('LIMIT', /characters/));
    expect(() => parseJson(`${'['.repeat(9)}${']'.repeat(9)}`)).toThrow(
      ptkError('LIMIT', /8 levels/),
    );
  });

  test('counts the values before it parses, and has room for the largest presentation', async () => {
    // Not valid, so JSON.parse would have given another error.
    for (const part of ['[', '[{},', '"",'])
      expect(() => parseJson(part.repeat(2 ** 20))).toThrow(ptkError('LIMIT'));
    const bbs = await loadBbs();
    const key = await bbs.generateKey();
    const fields = Object.fromEntries(Array.from({ length: 1024 }, (_, i) => [`f${i}`, i]));
    const shown = await presentCredential(await signCredential(bbs, { key, fields }), {
      reveal: Object.keys(fields),
    });
    const verified = await verifyPresentation(JSON.stringify(shown).replace('"f0":0', '"f0":-0'), {
      publicKey: key.publicKey,
    });
    expect(verified.fields).toEqual(fields);
  });

  test('reads whatever JSON.stringify writes, and fails on other text with a PtkError alone', () => {
    fc.assert(
      fc.property(
        fc.json({ maxDepth: 4 }),
        fc.nat(),
        fc.string({ unit: fc.constantFrom(...'"\\{}[]:,-e.019') }),
        (text, at, put) => {
          expect(parseJson(text)).toEqual(JSON.parse(text));
          const changed = [...text].toSpliced(at % text.length, 1, put).join('');
          try {
            parseJson(changed);
          } catch (error) {
            expect(error.name).toBe('PtkError');
            return;
          }
          expect(parseJson(changed)).toEqual(JSON.parse(changed));
        },
      ),
      { numRuns: 1000 },
    );
  });
});

describe.each(SUITES)('%s', async (id) => {
  const bbs = await loadBbs(id);
  const key = await bbs.generateKey();
  const verifier = { publicKey: key.publicKey, nonce, suite: id };
  const signed = await signCredential(bbs, {
    key,
    fields: { name: 'Ada', age: 36, height: 165, city: 'London' },
  });
  const shown = await presentCredential(signed, { reveal: ['height', 'age'], nonce });

  test('the verifier gets just the revealed fields', async () => {
    expect(JSON.stringify(shown)).not.toMatch(
      new RegExp(`Ada|London|city|name|${signed.signature.slice(0, 20)}`),
    );
    expect(await verifyPresentation(JSON.stringify(shown), verifier)).toEqual({
      suite: id,
      header: new Uint8Array(),
      fields: { age: 36, height: 165 },
    });
  });

  test('later writes to the nonce, the key or the list of names change nothing', async () => {
    const given = { nonce: Buffer.from(nonce), reveal: ['age'] };
    const presenting = presentCredential(signed, given);
    given.nonce.fill(0);
    given.reveal.push('name');
    const options = { ...verifier, nonce: Buffer.from(nonce), publicKey: key.publicKey };
    const verifying = verifyPresentation(await presenting, options);
    options.nonce.fill(0);
    options.publicKey.fill(0);
    expect((await verifying).fields).toEqual({ age: 36 });
  });

  test('content that a document has no room for is refused', async () => {
    for (const content of [
      { fields: { a: 'a'.repeat(2 ** 24) } },
      { messages: [new Uint8Array(2 ** 24 + 1)] },
    ]) {
      await expect(signCredential(bbs, { key, ...content })).rejects.toEqual(
        ptkError('LIMIT', /content/),
      );
    }
    const fields = Object.fromEntries(Array.from({ length: 1025 }, (_, i) => [i, i]));
    await expect(signCredential(bbs, { key, fields })).rejects.toEqual(ptkError('LIMIT', /1,024/));
  });

  test('a value can not be moved, renamed or retyped', async () => {
    for (const change of [
      { fields: { age: 165, height: 36 } },
      { fields: { age: 165, height: 36 }, indexes: { age: 2, height: 0 } },
      { fields: { aged: 36, height: 165 }, indexes: { aged: 0, height: 2 } },
      { fields: { age: '36', height: 165 } },
      { fields: { age: 36 }, indexes: { age: 0 } },
    ]) {
      await expect(verifyPresentation({ ...shown, ...change }, verifier)).rejects.toEqual(FAILED);
    }
    for (const change of [
      { fields: { ...shown.fields, admin: true } },
      { admin: true },
      { indexes: { age: 0, height: 0 } },
    ]) {
      await expect(verifyPresentation({ ...shown, ...change }, verifier)).rejects.toEqual(INVALID);
    }
  });

  test('the caller decides the key, the suite and the header', async () => {
    const { publicKey } = await bbs.generateKey();
    for (const change of [
      { publicKey },
      { suite: SUITES.find((other) => other !== id) },
      { header: utf8('x') },
    ]) {
      await expect(verifyPresentation(shown, { ...verifier, ...change })).rejects.toEqual(FAILED);
      await expect(
        verifyCredential(signed, { publicKey: key.publicKey, ...change }),
      ).rejects.toEqual(FAILED);
    }
    await expect(verifyCredential(signed, {})).rejects.toEqual(INVALID);
    const steered = verifyPresentation(
      { ...shown, suite: 'bbs-plus' },
      { ...verifier, suite: undefined },
    );
    await expect(steered).rejects.toEqual(ptkError('INVALID_INPUT', /name it as the suite/));
  });

  test.each([[['age', 'age']], [['toString']], [[0]], ['age']])(
    'refuses to reveal %j',
    async (reveal) => {
      await expect(presentCredential(signed, { reveal, nonce })).rejects.toEqual(INVALID);
    },
  );
});

describe('the documents of version 1', async () => {
  const frozen = (name) => readFileSync(`${root}test/frozen/v1/bbs-${name}.json`, 'utf8');
  const publicKey = bytes(JSON.parse(frozen('signed')).publicKey);
  const holderSecret = frozen('holder');
  const suite = 'bls12-381-sha-256';
  const [card, none] = [
    { suite, header: utf8('card v1') },
    { suite, header: new Uint8Array() },
  ];
  const readers = {
    signed: [
      (json) => verifyCredential(json, { publicKey }),
      {
        ...card,
        fields: { name: 'Ada Lovelace', age: 36, city: 'London', member: true, note: null },
      },
    ],
    presentation: [
      (json) => verifyPresentation(json, { publicKey, nonce }),
      { ...card, fields: { age: 36, name: 'Ada Lovelace' } },
    ],
    'blind-signed': [
      (json) => verifyCredential(json, { publicKey, holderSecret }),
      { ...none, messages: ['one', 'two'].map(utf8) },
    ],
    holder: [
      (holderSecret) => verifyCredential(frozen('blind-signed'), { publicKey, holderSecret }),
      { ...none, messages: ['one', 'two'].map(utf8) },
    ],
    'blind-presentation': [
      (json) => verifyPresentation(json, { publicKey, nonce }),
      { ...none, messages: new Map([[1, utf8('two')]]), committed: { fields: { nickname: 'A' } } },
    ],
  };

  test.each(Object.entries(readers))(
    '%s opens, and a later version does not',
    async (name, [read, expected]) => {
      expect(await read(frozen(name))).toEqual(expected);
      await expect(read({ ...JSON.parse(frozen(name)), ptk: 2 })).rejects.toEqual(
        ptkError('UNSUPPORTED'),
      );
    },
  );

  test("another implementation verifies a presentation from the manual's rules", async () => {
    const { proof, header, indexes } = JSON.parse(frozen('presentation'));
    const verdict = await peer.verifyProof({
      ...{
        publicKey,
        proof: bytes(proof),
        header: bytes(header),
        presentationHeader: nonce,
        ciphersuite: suite.toUpperCase(),
      },
      disclosedMessages: ['["age",36]', '["name","Ada Lovelace"]'].map(utf8),
      disclosedMessageIndexes: [indexes.age, indexes.name],
    });
    expect(verdict).toBe(true);
  });

  test('a blind credential takes its own secret alone', async () => {
    const made = await commitCredential(await loadBbs(), { fields: { secret: 'another' } });
    expect(JSON.stringify(made)).not.toMatch(/another|proverBlind/);
    for (const [name, holderSecret, message] of [
      ['blind-signed', undefined, /needs its holderSecret/],
      ['blind-signed', made.exportHolderSecret(), /another commitment/],
      ['blind-signed', made.commitment, /this is a commitment/],
      ['signed', made.exportHolderSecret(), /without a commitment/],
    ]) {
      await expect(presentCredential(frozen(name), { reveal: [], holderSecret })).rejects.toEqual(
        ptkError('INVALID_INPUT', message),
      );
    }
  });
});
