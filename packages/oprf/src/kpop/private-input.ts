// The mode in which `info` stays private. q is the group's order, P the hash of the input, m the
// hash of `info`, and Enc is Paillier under the server's key.
//
//   Client(input, info)       <-- Enc(k) --        Server(k)
//   r P, Enc(s (k + m) + t q)        ---->         z = the plaintext
//   P / (k + m) = (s / r) evaluated  <----         evaluated = r P / z

import { randomBytes } from '@ptk/core';
import {
  assertBytes,
  bytesToInteger,
  integerToBytes,
  invalid,
  invalidKey,
} from '@ptk/core/internal';
import { importPaillierPublicKey } from '@ptk/keys/paillier';
import { assertNoInfo, decoded, readBatch, readElement } from '../arguments.js';
import type { Context } from '../context.js';
import { openKey } from '../key.js';
import { keyFormat } from '../protocol.js';
import { createStates } from '../state.js';
import { blindAll, evaluateWithInfo, infoScalar } from '../steps.js';
import { join } from '../transcript.js';
import { finalizer } from './public-input.js';
import type { Kpop } from './types.js';

const toInteger = (bytes: Uint8Array): bigint => bytesToInteger(bytes, 'big-endian');
const toBytes = (n: bigint, size: number): Uint8Array => integerToBytes(n, size, 'big-endian');

/** Of a Paillier modulus of 4096 bits. */
const MAX_SIZE = 512;

/** n || Enc(k), where n has `size` bytes and a ciphertext twice as many. */
function readEncryptedKey(bytes: Uint8Array) {
  assertBytes(bytes, 'the encrypted key', undefined, 'ERR_PTK_INVALID_KEY');
  const size = bytes.length / 3;
  const notOne = () => invalidKey("this is not the encryptedKey of a K-pop server's private mode");
  if (!Number.isInteger(size) || size < 256 || size > MAX_SIZE || bytes[0] === 0) throw notOne();
  const paillier = importPaillierPublicKey(toInteger(bytes.subarray(0, size)));
  const encK = toInteger(bytes.subarray(size));
  if (encK === 0n || encK >= paillier.n ** 2n) throw notOne();
  return { size, paillier, encK };
}

/**
 * The public key that each Paillier key serves. A request brings its own Enc(k), so under a shared
 * Paillier key the server would go on answering for a key that it has given up.
 */
const partners = new WeakMap<object, string>();

export const privateInput = (context: Context): Kpop['privateInput'] =>
  Object.freeze<Kpop['privateInput']>({
    client(encryptedKey) {
      const { size, paillier, encK } = readEncryptedKey(encryptedKey);
      const states = createStates(context, 'kpop-private', new Uint8Array(encryptedKey));
      const q = context.G.order;
      // The reference's bound: its Paillier takes only the lowest third of the range as positive.
      const tBound = paillier.n / 3n / q - 2n * q;
      return {
        blind(inputs, info) {
          const m = infoScalar(context, info);
          const items = blindAll(context, inputs).map(({ input, blind: r, blinded }) => {
            const s = context.RandomScalar();
            // t q hides all of z but its remainder modulo q, which s makes uniform.
            const t = (toInteger(randomBytes(size)) % tBound) + 1n;
            // The fresh randomness of `encrypt` hides s. Without it, the server could find s from
            // the ciphertext's own randomness, and then test guesses of `info`.
            const rest = paillier.encrypt(s.multiply(m).toInteger() + t * q);
            const encZ = paillier.add(paillier.multiply(encK, s.toInteger()), rest);
            const message = join([blinded, toBytes(encZ, 2 * size)]);
            return { input, blind: r.multiply(s.invert()), blinded: message };
          });
          return states.save(items, info);
        },
        finalize: finalizer(context, states),
      };
    },

    server(key, paillierKey) {
      const { G } = context;
      const { skS, pkS } = openKey(keyFormat(context), key);
      if (
        typeof paillierKey?.decrypt !== 'function' ||
        typeof paillierKey.publicKey?.n !== 'bigint'
      ) {
        throw invalidKey('the second argument must be a secret key from @ptk/keys/paillier');
      }
      if ((partners.get(paillierKey) ?? pkS.toHex()) !== pkS.toHex()) {
        throw invalidKey('this Paillier key serves another K-pop key; make a new one for each');
      }
      partners.set(paillierKey, pkS.toHex());
      const { n, encrypt } = paillierKey.publicKey;
      const size = Math.ceil(n.toString(16).length / 2);
      let encryptedKey: Uint8Array | undefined;

      function readMessage(bytes: Uint8Array, name: string) {
        assertBytes(bytes, name, G.elementSize + 2 * size);
        const element = readElement(G, bytes.subarray(0, G.elementSize), name);
        return { name, element, encZ: toInteger(bytes.subarray(G.elementSize)) };
      }

      return {
        get encryptedKey() {
          encryptedKey ??= join([toBytes(n, size), toBytes(encrypt(skS.toInteger()), 2 * size)]);
          return new Uint8Array(encryptedKey);
        },
        blindEvaluate(blinded, ...rest: never[]) {
          assertNoInfo(rest);
          const evaluated = readBatch(blinded, 'blinded', readMessage).map(
            ({ name, element, encZ }) => {
              const problem = `${name} holds no ciphertext of this server's`;
              const z = G.scalarFromInteger(decoded(() => paillierKey.decrypt(encZ), problem));
              if (z.isZero()) throw invalid(`${name} decrypts to a multiple of the group's order`);
              return element.multiply(z.invert()).encode();
            },
          );
          return { evaluated };
        },
        evaluate: (input, info) => evaluateWithInfo(context, skS, input, info),
      };
    },
  });
