// The fixtures of the CFRG's BBS and blind BBS drafts. Only their folder names their ciphersuite.

import { checkLimit, findById } from '@ptk/core/internal';
import {
  type CheckGroup,
  demand,
  fieldsAt,
  hexOfText,
  listAt,
  MAX_FILE_SIZE,
  type Reader,
  sharedAt,
} from '../checks.js';
import { readCase } from '../format.js';
import type { Kind } from '../kind.js';
import { bbs, blindBbs } from '../kinds/bbs.js';
import { group } from '../kinds/group.js';
import { isRecord } from '../members.js';

type Fixture = Record<string, unknown>;

/** From "Mocked Random Scalars". The proofs of the first draft do not state it. */
const MOCK_SEED = '3.141592653589793238462643383279';

/** Null in a blind fixture without a commitment. Every other member must be there. */
const NULLABLE = ['commitment', 'committedMessages', 'proverBlind'];

export const readBbs: Reader = (json, name) => {
  const folder = [...name.matchAll(/bls12-381-(?:sha|shake)-256/g)].at(-1)?.[0];
  // The messages that the fixtures draw on hold nothing to check.
  if (/(^|[\\/])messages\.json$/.test(name) && isMessageList(json)) return [];
  if (!isRecord(json)) return undefined;
  const isGenerators = 'MsgGenerators' in json || 'blindGenerators' in json;
  if (!isGenerators && !('caseName' in json)) return undefined;
  demand(
    folder,
    'a BBS fixture',
    'must be in a folder named bls12-381-sha-256 or bls12-381-shake-256',
  );
  const suite = findById('suite', bbs.suites, folder);
  const apiId = `${suite.aliases[0]}H2G_HM2S_`;
  const isBlind = 'mockRngParameters' in json || 'blindGenerators' in json;

  function groupOf(kind: Kind, id: string, cases: Fixture[]): CheckGroup[] {
    const checks = cases.flatMap((members, i) => {
      const present = Object.entries(members).filter(
        ([name, value]) => value !== null || !NULLABLE.includes(name),
      );
      return readCase(
        kind,
        id,
        cases.length > 1 ? `cases[${i}]` : 'the fixture',
        Object.fromEntries(present),
      );
    });
    const producer = isBlind ? 'CFRG blind BBS draft' : 'CFRG BBS draft';
    return [{ kind, producer, suite: findById('suite', kind.suites, id), checks }];
  }

  if (isGenerators) {
    const lists = isBlind ? [json.generators, json.blindGenerators] : [{ api_id: apiId, ...json }];
    return groupOf(bbs, folder, lists.map(generatorsCase));
  }
  if (isBlind) return groupOf(blindBbs, `blind-${folder}`, [blindCase(json)]);
  if ('scalar' in json || 'cases' in json) {
    const hash = folder.includes('shake') ? 'shake256' : 'sha256';
    const cases = listAt('cases', json.cases ?? [json]).map((item) => fieldsAt('a case', item));
    const dst = sharedAt('dst', json.dst);
    return groupOf(
      group,
      'bls12-381-g1',
      cases.map(({ message, scalar }) => ({ message, dst, hash, hashToScalar: scalar })),
    );
  }
  return groupOf(bbs, folder, [coreCase(json, apiId)]);
};

function isMessageList(json: unknown): boolean {
  const lists = isRecord(json) ? [json.messages, json.committedMessages] : [json];
  return lists.every(
    (list) => Array.isArray(list) && list.every((item) => typeof item === 'string'),
  );
}

function generatorsCase(list: unknown): Fixture {
  const { api_id: apiId, P1, Q1, MsgGenerators } = fieldsAt('generators', list);
  const generators = [Q1, ...listAt('MsgGenerators', MsgGenerators)];
  return { apiId, count: generators.length, P1, generators };
}

/** `making` is what only a valid case can be made from. */
function withVerdict({ result, caseName }: Fixture, verifying: Fixture, making: Fixture): Fixture {
  const { valid } = fieldsAt('result', result);
  demand(typeof valid === 'boolean', 'result.valid', 'must be true or false');
  return {
    comment: caseName,
    ...verifying,
    ...(valid ? { ...making, valid } : { reject: 'invalid' }),
  };
}

function coreCase(json: Fixture, apiId: string): Fixture {
  const { header, messages, signature } = json;
  if ('keyMaterial' in json) {
    const { secretKey, publicKey } = fieldsAt('keyPair', json.keyPair);
    return { seed: json.keyMaterial, info: json.keyInfo, dst: json.keyDst, secretKey, publicKey };
  }
  if ('mockedScalars' in json) {
    return {
      mockSeed: json.seed,
      mockDst: json.dst,
      count: json.count,
      scalars: json.mockedScalars,
    };
  }
  if (!('proof' in json)) {
    const { secretKey, publicKey } = fieldsAt('signerKeyPair', json.signerKeyPair);
    return withVerdict(json, { publicKey, header, messages, signature }, { secretKey });
  }
  const {
    disclosedIndexes: reveal,
    presentationHeader: nonce,
    signerPublicKey: publicKey,
    proof,
  } = json;
  demand(
    Array.isArray(reveal) && Array.isArray(messages),
    'a proof',
    'must have disclosedIndexes and messages',
  );
  const revealed = reveal.map((index) => (typeof index === 'number' ? messages[index] : undefined));
  // An index can repeat.
  const size = revealed.reduce(
    (sum, each) => sum + (typeof each === 'string' ? each.length : 0),
    0,
  );
  checkLimit('the disclosed messages', size, MAX_FILE_SIZE, 'characters');
  const mock = {
    mockSeed: hexOfText('', MOCK_SEED),
    mockDst: hexOfText('', `${apiId}MOCK_RANDOM_SCALARS_DST_`),
  };
  return withVerdict(
    json,
    { publicKey, header, nonce, reveal, revealed, proof },
    { messages, signature, ...mock },
  );
}

/** `Number` alone would take an empty name for 0. */
const indexesOf = (revealed: Fixture): unknown[] =>
  Object.keys(revealed).map((name) => (`${Number(name)}` === name ? Number(name) : name));

/** A proof's fixture lacks the hidden messages, so that proof is verified and not made again. */
function blindCase(json: Fixture): Fixture {
  const {
    header,
    messages,
    committedMessages,
    proverBlind,
    signature,
    commitmentWithProof: commitment,
  } = json;
  if ('proof' in json) {
    const issued = fieldsAt('revealedMessages', json.revealedMessages);
    const committed = fieldsAt('revealedCommittedMessages', json.revealedCommittedMessages ?? {});
    const shown = {
      ...{ reveal: indexesOf(issued), revealed: Object.values(issued) },
      ...{
        revealCommitted: indexesOf(committed),
        revealedCommitted: Object.values(committed),
      },
    };
    const { signerPublicKey: publicKey, presentationHeader: nonce, L: issuerCount, proof } = json;
    return withVerdict(json, { publicKey, header, nonce, issuerCount, ...shown, proof }, {});
  }
  const { SEED, commit } = fieldsAt('mockRngParameters', json.mockRngParameters);
  const mock =
    commit === undefined
      ? {}
      : {
          mockSeed: hexOfText('mockRngParameters.SEED', SEED),
          commitDst: hexOfText(
            'mockRngParameters.commit.DST',
            fieldsAt('mockRngParameters.commit', commit).DST,
          ),
        };
  if (!('signature' in json)) return { committedMessages, ...mock, commitment, proverBlind };
  const { secretKey, publicKey } = fieldsAt('signerKeyPair', json.signerKeyPair);
  return withVerdict(
    json,
    { publicKey, header, messages, committedMessages, proverBlind, signature },
    { secretKey, commitment, ...mock },
  );
}
