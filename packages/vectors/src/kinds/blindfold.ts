// Keys, ciphertexts and material are JSON texts. A plaintext is its type, a colon and its value.

import { parseHex, toHex } from '@ptk/core';
import { unsupported } from '@ptk/core/internal';
import * as lib from '@ptk/sharing/blindfold';
import { parseJson } from '../json.js';
import { defineKind, zip } from '../kind.js';
import { TYPES } from '../members.js';
import { onlySuite } from './sharing.js';

const parse = <T>(text: string): T => parseJson(text, 'a member') as T;

function loadKey(text: string): lib.SecretKey | lib.ClusterKey {
  const dump = parse<lib.KeyDump>(text);
  const hasMaterial = dump?.material !== undefined && JSON.stringify(dump.material) !== '{}';
  return hasMaterial ? lib.SecretKey.load(dump) : lib.ClusterKey.load(dump);
}

function readPlaintext(text: string): lib.Plaintext {
  const [, type, value = ''] = /^(integer|text|bytes):(.*)$/s.exec(text) ?? [];
  if (type === 'integer' && TYPES.decimal.test(value)) return BigInt(value);
  if (type === 'text') return value;
  const bytes = type === 'bytes' && parseHex(value);
  if (bytes) return bytes;
  // A mistake in the case, and so no refusal.
  throw unsupported('a plaintext that is not integer:, text: or bytes:, and a value');
}

function writePlaintext(plaintext: lib.Plaintext): string {
  if (plaintext instanceof Uint8Array) return `bytes:${toHex(plaintext)}`;
  return `${typeof plaintext === 'string' ? 'text' : 'integer'}:${plaintext}`;
}

export const blindfold = defineKind({
  id: 'blindfold',
  ...onlySuite('blindfold'),
  members: {
    attributes: 'text',
    seed: 'bytes',
    material: 'text',
    key: 'text',
    ciphertext: 'text',
    plaintext: 'text',
    hashes: 'text',
    summands: 'text[]',
    factors: 'decimal[]',
    total: 'decimal',
  },
  operations: {
    derive: {
      inputs: ['attributes', 'seed'],
      outputs: ['material'],
      refuses: true,
      async run(_, { attributes, seed }) {
        const { cluster, operations, threshold } = parse<lib.KeyDump>(attributes) ?? {};
        const key = await lib.SecretKey.generate(cluster, operations, threshold, seed);
        return { material: JSON.stringify(key.dump().material) };
      },
    },
    decrypt: {
      inputs: ['key', 'ciphertext'],
      outputs: ['plaintext'],
      refuses: true,
      run: async (_, { key, ciphertext }) => ({
        plaintext: writePlaintext(await lib.decrypt(loadKey(key), parse(ciphertext))),
      }),
    },
    match: {
      inputs: ['key', 'plaintext'],
      outputs: ['hashes'],
      refuses: true,
      run: async (_, { key, plaintext }) => ({
        hashes: JSON.stringify(await lib.encrypt(loadKey(key), readPlaintext(plaintext))),
      }),
    },
    total: {
      inputs: ['key', 'summands', 'factors'],
      outputs: ['total'],
      refuses: true,
      async run(_, { summands, factors, ...args }) {
        const key = loadKey(args.key);
        const terms = zip(summands, factors).map(([summand, factor]) =>
          lib.multiply(key, parse<lib.Ciphertext>(summand), BigInt(factor)),
        );
        return { total: `${await lib.decrypt(key, lib.add(key, ...terms))}` };
      },
    },
  },
});
