// The messages of ECDSA and ECIES keys, which differ only in their parameters.
import { concatBytes } from '@ptk/core';
import type { CurveName, Key } from '@ptk/keys';
import { type Message, message } from '../proto.js';
import { checked } from './common.js';
import { coordinatesOf, importPoint } from './key-pair.js';

/** As Tink writes an integer: Java would take a first bit that is set for a sign. */
const signed = (integer: Uint8Array): Uint8Array => concatBytes(Uint8Array.of(0), integer);

/** The encodings of a key pair. */
export function ecKey<Stated, Read extends { params: Stated; curve: CurveName }>(
  Params: Message<Stated>,
  Format: Message<{ params: Stated }>,
  read: (params: Stated) => Read,
) {
  const Public = message('public key', {
    version: [1, 'uint32'],
    params: [2, 'bytes'],
    x: [3, 'bytes'],
    y: [4, 'bytes'],
  });
  return {
    writeSecret: signed,
    formatOf: (key: Uint8Array) =>
      Format.encode({ params: Params.decode(Public.decode(key).params) } as never),
    writePublic({ params }: Read, key: Key) {
      const { x, y } = coordinatesOf(key.exportJwk());
      return Public.encode({ params: Params.encode(params as never), x: signed(x), y: signed(y) });
    },
    async readPublic(encoded: Uint8Array): Promise<[Read, Key]> {
      const decoded = checked(Public.decode(encoded));
      const params = read(Params.decode(decoded.params));
      return [params, await importPoint(params.curve, decoded)];
    },
  };
}
