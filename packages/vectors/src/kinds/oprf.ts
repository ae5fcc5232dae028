import { bytesToInteger, findById } from '@ptk/core/internal';
import { groups } from '@ptk/group';
import { importPaillierKey } from '@ptk/keys/paillier';
import { loadOprf, type Mode, type OprfOptions, type Poprf, suites } from '@ptk/oprf';
import { type Kpop, loadKpop } from '@ptk/oprf/kpop';
import { withFixedScalars } from '@ptk/oprf/testing';
import { defineKind, randomMessage, unpaired, unread, withFlippedBit } from '../kind.js';

type Bytes = Uint8Array;

export const MODES: readonly Mode[] = ['oprf', 'voprf', 'poprf'];

const suitesOf = (mode: string) =>
  suites.map(({ id, group }) => ({
    id: `${mode}-${id.toLowerCase()}`,
    aliases: [],
    backends: findById('group', groups, group).backends,
  }));

const split = (id: string) =>
  [id.slice(0, id.indexOf('-')), id.slice(id.indexOf('-') + 1)] as const;

const MEMBERS = {
  seed: 'bytes',
  keyInfo: 'bytes',
  secretKey: 'bytes',
  inputs: 'bytes[]',
  info: 'bytes',
  blinds: 'bytes[]',
  blinded: 'bytes[]',
  evaluated: 'bytes[]',
  outputs: 'bytes[]',
} as const;

/** A last argument that a case may lack. The modes that take none refuse one. */
const ifAny = (value: Bytes | undefined) => (value ? [value] : []) as [Bytes];

/** A POPRF has the widest calls, so its type stands for all three modes. */
const clientOf = (P: Poprf, publicKey: Bytes | undefined) =>
  P.client(...ifAny((P.mode as Mode) === 'oprf' ? undefined : publicKey));

export const oprf = defineKind({
  id: 'oprf',
  suites: MODES.flatMap(suitesOf),
  async load(id, backend) {
    const [mode, suite] = split(id);
    return (await loadOprf(suite, { backend } as OprfOptions))[mode as 'poprf'];
  },
  members: { ...MEMBERS, publicKey: 'bytes', proofScalar: 'bytes', proof: 'bytes' },
  flaw(values, suite) {
    const hasNoUseForKey = split(suite)[0] === 'oprf' && !('secretKey' in values);
    return (
      unpaired(values, 'inputs', 'blinds') ??
      (hasNoUseForKey ? unread(values, 'publicKey') : undefined)
    );
  },
  operations: {
    deriveKey: {
      inputs: ['seed', 'keyInfo'],
      outputs: ['secretKey'],
      refuses: true,
      run: (P, { seed, keyInfo }) => ({ secretKey: P.deriveKey(seed, keyInfo).exportSecret() }),
    },
    importKey: {
      inputs: ['secretKey'],
      outputs: ['publicKey'],
      refuses: true,
      run: (P, { secretKey }) => ({ publicKey: P.importKey(secretKey).publicKey }),
    },
    blind: {
      inputs: ['inputs', 'blinds'],
      outputs: ['blinded'],
      run(P, { inputs, blinds }) {
        // The blinded elements depend on neither the key nor `info`.
        const client = clientOf(withFixedScalars(P, blinds), P.generateKey().publicKey);
        const info = ifAny(P.mode === 'poprf' ? new Uint8Array() : undefined);
        return { blinded: client.blind(inputs, ...info).blinded };
      },
    },
    blindEvaluate: {
      inputs: ['secretKey', 'blinded'],
      optional: ['info'],
      outputs: ['evaluated'],
      refuses: true,
      run: (P, { secretKey, blinded, info }) => ({
        evaluated: [...P.server(secretKey).blindEvaluate(blinded, ...ifAny(info)).evaluated],
      }),
    },
    prove: {
      inputs: ['secretKey', 'blinded', 'proofScalar'],
      optional: ['info'],
      outputs: ['proof'],
      run(P, { secretKey, blinded, proofScalar, info }) {
        const server = withFixedScalars(P, [proofScalar]).server(secretKey);
        return { proof: server.blindEvaluate(blinded, ...ifAny(info)).proof };
      },
    },
    finalize: {
      inputs: ['inputs', 'blinds', 'evaluated'],
      optional: ['publicKey', 'proof', 'info'],
      outputs: ['outputs'],
      refuses: true,
      run(P, { inputs, blinds, evaluated, publicKey, proof, info }) {
        const client = clientOf(withFixedScalars(P, blinds), publicKey);
        const { state } = client.blind(inputs, ...ifAny(info));
        return { outputs: client.finalize(state, { evaluated, proof }) };
      },
    },
    evaluate: {
      inputs: ['secretKey', 'inputs'],
      optional: ['info'],
      outputs: ['outputs'],
      run(P, { secretKey, inputs, info }) {
        const server = P.server(secretKey);
        return { outputs: inputs.map((input) => server.evaluate(input, ...ifAny(info))) };
      },
    },
  },
  samples(P, random, round) {
    const scalar = () => P.deriveKey(random(32)).exportSecret();
    const inputs = Array.from({ length: 1 + (round % 3) }, () => randomMessage(random, round));
    const info = P.mode === 'poprf' && { info: randomMessage(random, round) };
    const proofScalar = (P.mode as Mode) !== 'oprf' && { proofScalar: scalar() };
    const key = { seed: random(32), keyInfo: randomMessage(random, round) };
    const tooShort = withFlippedBit(P.importKey(scalar()).publicKey, random).subarray(1);
    return [
      { ...key, inputs, ...info, blinds: inputs.map(scalar), ...proofScalar },
      { secretKey: scalar(), blinded: [tooShort], ...info, reject: 'length' },
    ];
  },
});

const privateServer = (K: Kpop, secretKey: Bytes, p: Bytes, q: Bytes) =>
  K.privateInput.server(
    secretKey,
    importPaillierKey({ p: bytesToInteger(p, 'big-endian'), q: bytesToInteger(q, 'big-endian') }),
  );

export const kpop = defineKind({
  id: 'kpop',
  suites: suitesOf('kpop'),
  load: (id, backend) => loadKpop(split(id)[1], { backend } as OprfOptions),
  members: {
    ...MEMBERS,
    p: 'bytes',
    q: 'bytes',
    encryptedKey: 'bytes',
    masks: 'bytes[]',
    messages: 'bytes[]',
  },
  flaw: (values) =>
    unpaired(values, 'inputs', 'blinds', 'masks') ??
    ('encryptedKey' in values ? undefined : unread(values, 'masks')),
  operations: {
    deriveKey: {
      inputs: ['seed', 'keyInfo'],
      outputs: ['secretKey'],
      run: (K, { seed, keyInfo }) => ({ secretKey: K.deriveKey(seed, keyInfo).exportSecret() }),
    },
    evaluate: {
      inputs: ['secretKey', 'inputs', 'info'],
      outputs: ['outputs'],
      run: (K, { secretKey, inputs, info }) => ({
        outputs: inputs.map((input) => K.publicInput.server(secretKey).evaluate(input, info)),
      }),
    },
    blindEvaluate: {
      inputs: ['secretKey', 'blinded', 'info'],
      outputs: ['evaluated'],
      refuses: true,
      run: (K, { secretKey, blinded, info }) => ({
        evaluated: [...K.publicInput.server(secretKey).blindEvaluate(blinded, info).evaluated],
      }),
    },
    blindEvaluatePrivate: {
      inputs: ['secretKey', 'p', 'q', 'messages'],
      outputs: ['evaluated'],
      refuses: true,
      run: (K, { secretKey, p, q, messages }) => ({
        evaluated: [...privateServer(K, secretKey, p, q).blindEvaluate(messages).evaluated],
      }),
    },
    finalize: {
      inputs: ['inputs', 'info', 'blinds', 'evaluated'],
      optional: ['encryptedKey', 'masks'],
      outputs: ['blinded', 'outputs'],
      refuses: true,
      run(K, { inputs, info, blinds, evaluated, encryptedKey, masks = [] }) {
        const { publicInput, privateInput } = withFixedScalars(K, [...blinds, ...masks]);
        const client = encryptedKey ? privateInput.client(encryptedKey) : publicInput.client();
        const { state, blinded } = client.blind(inputs, info);
        return { blinded, outputs: client.finalize(state, { evaluated }) };
      },
    },
    exchangePrivate: {
      inputs: ['secretKey', 'p', 'q', 'encryptedKey', 'inputs', 'info'],
      outputs: ['outputs'],
      run(K, { secretKey, p, q, encryptedKey, inputs, info }) {
        const client = K.privateInput.client(encryptedKey);
        const { state, blinded } = client.blind(inputs, info);
        const evaluation = privateServer(K, secretKey, p, q).blindEvaluate(blinded);
        return { outputs: client.finalize(state, evaluation) };
      },
    },
  },
});
