import { readFileSync } from 'node:fs';
import { checkVectors, generateVectors, VectorsError } from '@ptk/vectors';
import Ajv from 'ajv/dist/2020.js';
import { expect } from 'vitest';
import { fuzz, unchanged } from '#support/fuzz';
import { root, utf8 } from '#support/vectors';
import { parseAnswer } from '../dist/answer.js';
import { parseJson } from '../dist/json.js';
import { KINDS } from '../dist/kinds/index.js';
import { TYPES } from '../dist/members.js';
import { readVectors } from '../dist/read.js';
import { alone, shippedFiles } from './run.js';

const schema = JSON.parse(readFileSync(`${root}test-vectors/schema.json`, 'utf8'));
const fitsSchema = new Ajv({ strict: false }).compile(schema);
const files = (await shippedFiles()).map(({ json }) => json);

/** An error of an operation that is no PtkError is in the report, and must not pass for a refusal. */
async function check(contents, options, name = 'file') {
  try {
    return await checkVectors([{ name, contents }], options);
  } catch (error) {
    const message = error instanceof VectorsError && error.report.problems[0]?.message;
    throw /^stopped/.test(message) ? new Error(message) : error;
  }
}

for (const kind of KINDS) {
  const file = files.find((json) => json.kind === kind.id);
  const cases = files
    .filter((json) => json.kind === kind.id)
    .flatMap(({ groups }) =>
      groups.flatMap(({ suite, cases }) => cases.map((c) => ({ suite, c }))),
    );
  // The first case of each shape.
  const shapes = new Map(cases.toReversed().map((each) => [`${Object.keys(each.c)}`, each]));
  const isSlow = ['kpop', 'blindfold', 'bbs', 'blind-bbs', 'pythia'].includes(kind.id);
  fuzz(`a case of ${kind.id}`, {
    samples: [...shapes.values()].slice(-(isSlow ? 3 : 12)),
    positional: true,
    read({ suite, c }) {
      const backend = kind.suites.find(({ id }) => id === suite)?.backends[0];
      return check(JSON.stringify(alone(file, suite, c)), { backend });
    },
    accepted: (_, { input }) => expect(fitsSchema(alone(file, input.suite, input.c))).toBe(true),
    runs: isSlow ? 12 : 40,
  });
}

const sample = await generateVectors({ suite: 'sha256', seed: 1, count: 2 });
const hashed = alone(sample, 'sha256', sample.groups[0].cases[4]);

fuzz('a whole file', {
  samples: [utf8(JSON.stringify(hashed)), JSON.stringify(hashed, null, 1)],
  read: check,
  // What passes is a part of what was there.
  accepted(_, { input }) {
    const json = JSON.parse(`${Buffer.from(input)}`.replace(/^\ufeff/, ''));
    expect(fitsSchema(json)).toBe(true);
    for (const { suite, cases } of json.groups) {
      for (const c of cases)
        expect([suite, hashed.groups[0].cases[0]]).toMatchObject(['sha256', c]);
    }
  },
  runs: 1000,
});

// The shapes of upstream files. Their values are made up, so their checks fail.
const point = { x: '0x01', y: '0x02' };
const keyPair = { secretKey: '01', publicKey: '02' };
const fixture = { caseName: 'a', header: '03', signature: '04', result: { valid: true } };
const signing = { ...fixture, signerKeyPair: keyPair, messages: ['05', ''] };
const proving = { ...fixture, signerPublicKey: '02', presentationHeader: '06', proof: '07' };
const mockRngParameters = { SEED: 's', commit: { DST: 'd' } };
const committed = { commitmentWithProof: '08', committedMessages: ['09'], proverBlind: '0a' };
const batch = {
  Input: '01,02',
  Blind: '03,04',
  BlindedElement: '05,06',
  EvaluationElement: '07,08',
};
const UPSTREAM = {
  'hash-to-curve': [
    {
      ciphersuite: 'P256_XMD:SHA-256_SSWU_NU_',
      dst: 'd',
      vectors: [{ msg: 'm', u: ['0x03'], P: point, Q: point }],
    },
  ],
  expand_message: [
    {
      name: 'expand_message_xof',
      hash: 'SHAKE128',
      k: 128,
      DST: 'd',
      tests: [{ msg: 'm', len_in_bytes: '0x02', uniform_bytes: '0102' }],
    },
  ],
  BLAKE2: [['blake2xs', 'blake2b'].map((hash) => ({ hash, in: '01', key: '02', out: '03' }))],
  Orchard: [[['a heading'], ['domain, msg, point'], ['01', '02', '03']]],
  'the cookbook': [
    {
      title: 't',
      input: { alg: 'dir', enc: 'A128GCM', plaintext: 'p', aad: 'a', key: { kty: 'oct', k: 'AA' } },
      output: { compact: 'e30....', json: { protected: 'e30' } },
    },
  ],
  OPRF: [
    [
      {
        identifier: 'ristretto255-SHA512',
        mode: 2,
        seed: '01',
        keyInfo: '02',
        skSm: '03',
        pkSm: '04',
        vectors: [
          { ...batch, Batch: 2, Info: '09', Output: '0a,0b', Proof: { proof: '0c', r: '0d' } },
        ],
      },
    ],
  ],
  BBS: [
    signing,
    { ...proving, messages: ['05', ''], disclosedIndexes: [1] },
    { caseName: 'a', keyMaterial: '01', keyInfo: '02', keyDst: '03', keyPair },
    { caseName: 'a', seed: '01', dst: '02', count: 1, mockedScalars: ['03'] },
    { caseName: 'a', dst: '01', cases: [{ message: '02', scalar: '03' }] },
    { P1: '01', Q1: '02', MsgGenerators: ['03'] },
    { ...signing, mockRngParameters, ...committed },
    {
      ...proving,
      mockRngParameters,
      L: 2,
      revealedMessages: { 1: '05' },
      revealedCommittedMessages: null,
    },
  ],
};

for (const [format, samples] of Object.entries(UPSTREAM)) {
  const name = 'bls12-381-sha-256/file.json';
  fuzz(`an upstream file of ${format}`, {
    samples,
    async read(json) {
      const groups = readVectors(JSON.stringify(json), name);
      const backend = groups[0].suite?.backends[0];
      const error = await check(JSON.stringify(json), { backend }, name).catch((error) => error);
      if (error instanceof Error && !(error instanceof VectorsError)) throw error;
      return groups;
    },
    // Every request is one that a file in ptk's format could make.
    accepted(groups) {
      for (const { kind, checks = [] } of groups) {
        for (const { operation, inputs } of checks) {
          expect(Object.keys(inputs)).toEqual(
            expect.arrayContaining(kind.operations[operation].inputs),
          );
          for (const [member, value] of Object.entries(inputs)) {
            expect(TYPES[kind.members[member]].test(value), member).toBe(true);
          }
        }
      }
    },
    runs: 25 * samples.length + 50,
  });
}

fuzz('JSON', {
  samples: ['{"a":"\\\\","b":["\\":",{"a":1,"ab":{}}], "c\\"":"[,","\\u0061b":null}'],
  read: (text) => parseJson(text, 'the text'),
  accepted(json, { input }) {
    expect(json).toEqual(JSON.parse(input));
    const colons = (text) => text.replace(/"(\\.|[^"\\])*"/g, '').split(':').length;
    expect(colons(JSON.stringify(json))).toBe(colons(input));
  },
  runs: 1000,
});

const answers = [{ outputs: { digest: 'AB', length: 1 } }, { reject: 'no' }, { unsupported: true }];

fuzz("a command's answer", {
  samples: answers.map((answer) => JSON.stringify({ id: 1, ...answer })),
  read: (line) => parseAnswer(line, 1, 'hash'),
  accepted(answer, { input }) {
    const json = JSON.parse(input);
    expect(json.id).toBe(1);
    expect(Object.keys(answer)).toEqual(
      ['outputs', 'reject', 'unsupported'].filter((name) => json[name]),
    );
    if (!answer.outputs) expect(json).toMatchObject(answer);
    else expect(answer.outputs.digest).toBe(json.outputs.digest?.toLowerCase());
  },
  runs: 1000,
});

const { message, digest } = hashed.groups[0].cases[0];

fuzz("an implementation's answer", {
  samples: [{ answer: { outputs: { digest } } }],
  positional: true,
  read({ answer }) {
    const contents = JSON.stringify(alone(sample, 'sha256', { message, digest }));
    const implementation = { name: 'other', answer: () => answer };
    return checkVectors([{ name: 'file', contents }], { implementation });
  },
  accepted(report, context) {
    unchanged(report, context);
    expect(context.input.answer.outputs.digest.toLowerCase()).toBe(digest);
  },
});
