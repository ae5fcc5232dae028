// Rounds, server ids and field elements are in decimal, as they outgrow an `integer`.
import * as lib from '@ptk/sharing/dcnet';
import { defineKind } from '../kind.js';
import { decimal, onlySuite } from './sharing.js';

const number = (text: string): number => Number(decimal(text));

export const dcnet = defineKind({
  id: 'dcnet',
  ...onlySuite('dcnet'),
  members: {
    secrets: 'bytes[]',
    round: 'text',
    length: 'integer',
    pad: 'bytes',
    count: 'integer',
    elements: 'text[]',
    modulus: 'text',
    a: 'text',
    b: 'text',
    sum: 'text',
    difference: 'text',
    exchangeKey: 'bytes',
    encrypted: 'bytes',
    plaintext: 'bytes',
    signingKey: 'bytes',
    publicKey: 'bytes',
    message: 'bytes',
    signature: 'bytes',
    serverId: 'text',
    roundIds: 'text[]',
    availableIds: 'text[]',
    xs: 'integer[]',
  },
  operations: {
    xorBlinding: {
      inputs: ['secrets', 'round', 'length'],
      outputs: ['pad'],
      refuses: true,
      run: (_, { secrets, round, length }) => ({
        pad: lib.xorBlinding(secrets, number(round), length),
      }),
    },
    fieldBlinding: {
      inputs: ['secrets', 'round', 'count'],
      outputs: ['elements'],
      refuses: true,
      run: (_, { secrets, round, count }) => ({
        elements: lib.fieldBlinding(secrets, number(round), count).map(String),
      }),
    },
    fieldArithmetic: {
      inputs: ['modulus', 'a', 'b'],
      outputs: ['sum', 'difference'],
      refuses: true,
      run(_, { modulus, a, b }) {
        const operands = [decimal(a), decimal(b), decimal(modulus)] as const;
        return {
          sum: `${lib.fieldAdd(...operands)}`,
          difference: `${lib.fieldSubtract(...operands)}`,
        };
      },
    },
    decrypt: {
      inputs: ['exchangeKey', 'encrypted'],
      outputs: ['plaintext'],
      refuses: true,
      run: async (_, args) => ({ plaintext: await lib.decrypt(args.exchangeKey, args.encrypted) }),
    },
    sign: {
      inputs: ['signingKey', 'message'],
      outputs: ['signature'],
      refuses: true,
      run: async (_, args) => ({ signature: await lib.sign(args.signingKey, args.message) }),
    },
    verify: {
      inputs: ['publicKey', 'message', 'signature'],
      outputs: ['message'],
      refuses: true,
      run: async (_, { publicKey, signature, message }) => ({
        message: await lib.verify(publicKey, signature, message),
      }),
    },
    serverId: {
      inputs: ['publicKey'],
      outputs: ['serverId'],
      run: (_, { publicKey }) => ({ serverId: `${lib.serverId(publicKey)}` }),
    },
    xCoordinates: {
      inputs: ['roundIds', 'availableIds'],
      outputs: ['xs'],
      refuses: true,
      run: (_, { roundIds, availableIds }) => ({
        xs: lib.xCoordinates(roundIds.map(number), availableIds.map(number)),
      }),
    },
  },
});
