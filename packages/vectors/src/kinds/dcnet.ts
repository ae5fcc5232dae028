// Rounds, server ids and field elements are in decimal, as they outgrow an `integer`.
import { unsupported } from '@ptk/core/internal';
import * as lib from '@ptk/sharing/dcnet';
import { defineKind } from '../kind.js';
import { onlySuite } from './sharing.js';

const MAX_STREAMS = 2 ** 26;

/** Each secret has a stream of `size` bytes, so a short case could ask for gigabytes. */
function checkWork(secrets: readonly Uint8Array[], size: number): void {
  if (secrets.length * size > MAX_STREAMS) throw unsupported('streams of over 64 MiB in one case');
}

export const dcnet = defineKind({
  id: 'dcnet',
  ...onlySuite('dcnet'),
  members: {
    secrets: 'bytes[]',
    round: 'decimal',
    length: 'integer',
    pad: 'bytes',
    count: 'integer',
    elements: 'decimal[]',
    modulus: 'decimal',
    a: 'decimal',
    b: 'decimal',
    sum: 'decimal',
    difference: 'decimal',
    exchangeKey: 'bytes',
    encrypted: 'bytes',
    plaintext: 'bytes',
    signingKey: 'bytes',
    publicKey: 'bytes',
    message: 'bytes',
    signature: 'bytes',
    serverId: 'decimal',
    roundIds: 'decimal[]',
    availableIds: 'decimal[]',
    xs: 'integer[]',
  },
  operations: {
    xorBlinding: {
      inputs: ['secrets', 'round', 'length'],
      outputs: ['pad'],
      refuses: true,
      run(_, { secrets, round, length }) {
        checkWork(secrets, length);
        return { pad: lib.xorBlinding(secrets, Number(round), length) };
      },
    },
    fieldBlinding: {
      inputs: ['secrets', 'round', 'count'],
      outputs: ['elements'],
      refuses: true,
      run(_, { secrets, round, count }) {
        checkWork(secrets, 64 * count);
        return { elements: lib.fieldBlinding(secrets, Number(round), count).map(String) };
      },
    },
    fieldArithmetic: {
      inputs: ['modulus', 'a', 'b'],
      outputs: ['sum', 'difference'],
      refuses: true,
      run(_, { modulus, a, b }) {
        const operands = [BigInt(a), BigInt(b), BigInt(modulus)] as const;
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
        xs: lib.xCoordinates(roundIds.map(Number), availableIds.map(Number)),
      }),
    },
  },
});
