import { equalBytes } from '@ptk/core';
import { bytesToInteger, integerToBytes } from '@ptk/core/internal';
import { generatePaillierKey, importPaillierKey } from '@ptk/keys/paillier';
import type { OprfKey } from '@ptk/oprf';
import { loadKpop } from '@ptk/oprf/kpop';
import { usageError } from '../errors.js';
import type { Document } from '../io/document.js';
import { infoFor } from './flags.js';
import type { Roles } from './roles.js';

const mode = 'kpop';

const toBytes = (n: bigint) =>
  integerToBytes(n, Math.ceil(n.toString(16).length / 2), 'big-endian');

export async function kpopRoles(suite?: string): Promise<Roles> {
  const kpop = await loadKpop(suite);
  const { publicInput, privateInput } = kpop;
  const clientOf = (encryptedKey?: Uint8Array) =>
    encryptedKey ? privateInput.client(encryptedKey) : publicInput.client();

  /** Nothing else would show a damaged `encryptedKey`: clients would just get wrong outputs. */
  function privateServer(key: OprfKey, file: Document) {
    const prime = (name: string) => bytesToInteger(file.bytes(name), 'big-endian');
    const server = privateInput.server(key, importPaillierKey({ p: prime('p'), q: prime('q') }));
    const [client, probe] = [clientOf(file.bytes('encryptedKey')), new Uint8Array()];
    const { state, blinded } = client.blind([probe], probe);
    const [output] = client.finalize(state, server.blindEvaluate(blinded));
    if (equalBytes(output as Uint8Array, server.evaluate(probe, probe))) return server;
    throw usageError('--key: the key is damaged; its encryptedKey does not hold its secret');
  }

  return {
    mode,
    suite: kpop.suite,
    keys: kpop,
    async extras(key) {
      const paillierKey = await generatePaillierKey();
      const { p, q } = paillierKey.exportSecret();
      const { encryptedKey } = privateInput.server(key, paillierKey);
      return { secret: { p: toBytes(p), q: toBytes(q) }, public: { encryptedKey } };
    },
    publicExtras(key, file) {
      privateServer(key, file);
      return { encryptedKey: file.bytes('encryptedKey') };
    },
    blind(server, inputs, { info, isPrivate }) {
      const encryptedKey = isPrivate ? server('encryptedKey') : undefined;
      const { state, blinded } = clientOf(encryptedKey).blind(inputs, ...infoFor(mode, info));
      return { state: { encryptedKey, state: state.exportSecret() }, blinded };
    },
    blindEvaluate(key, blinded, { info, isPrivate }, file) {
      if (!isPrivate)
        return { ...publicInput.server(key).blindEvaluate(blinded, ...infoFor(mode, info)) };
      return { ...privateServer(key, file).blindEvaluate(blinded) };
    },
    finalize: (state, response) =>
      clientOf(state.has('encryptedKey') ? state.bytes('encryptedKey') : undefined).finalize(
        state.bytes('state'),
        { evaluated: response.list('evaluated') },
      ),
    evaluate: (key, input, { info }) =>
      publicInput.server(key).evaluate(input, ...infoFor(mode, info)),
  };
}
