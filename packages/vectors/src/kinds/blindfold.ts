// Keys, ciphertexts and material are JSON texts. A plaintext is its type, a colon and its value.

import { parseHex, toHex } from '@ptk/core';
import { invalid } from '@ptk/core/internal';
import * as lib from '@ptk/sharing/blindfold';
import { defineKind } from '../kind.js';
import { decimal, onlySuite } from './sharing.js';

const malformed = (what: string): Error => invalid(`expected ${what}`);

function parse<T>(text: string): T {
  try {
    return JSON.parse(text);
  } catch {
    throw malformed('a JSON text');
  }
}

function loadKey(text: string): lib.SecretKey | lib.ClusterKey {
  const dump = parse<lib.KeyDump>(text);
  const hasMaterial = dump?.material !== undefined && JSON.stringify(dump.material) !== '{}';
  return hasMaterial ? lib.SecretKey.load(dump) : lib.ClusterKey.load(dump);
}

function readPlaintext(text: string): lib.Plaintext {
  const [, type, value = ''] = /^(integer|text|bytes):(.*)$/s.exec(text) ?? [];
  if (type === 'integer') return decimal(value);
  const plaintext = type === 'text' ? value : type && parseHex(value);
  if (plaintext === undefined) throw malformed('integer:, text: or bytes:, and a value');
  return plaintext;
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
    factors: 'text[]',
    total: 'text',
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
        const terms = summands.map((summand, i) =>
          lib.multiply(key, parse<lib.Ciphertext>(summand), decimal(factors[i] ?? '')),
        );
        return { total: `${await lib.decrypt(key, lib.add(key, ...terms))}` };
      },
    },
  },
});
