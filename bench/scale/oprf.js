import { readFileSync } from 'node:fs';
import { importPaillierKey } from '@ptk/keys/paillier';
import { loadOprf } from '@ptk/oprf';
import { decodeRequest, encodeRequest } from '@ptk/oprf/framing';
import { loadKpop } from '@ptk/oprf/kpop';
import { loadPythia } from '@ptk/oprf/pythia';

const LONGEST = new Uint8Array(65_534);
const input = Uint8Array.of(1);

async function roles() {
  const { voprf } = await loadOprf();
  const server = voprf.server(voprf.generateKey());
  const client = voprf.client(server.publicKey);
  const [element] = client.blind([input]).blinded;
  function exchange(inputs) {
    const { state, blinded } = client.blind(inputs);
    return [state.exportSecret(), server.blindEvaluate(blinded)];
  }
  return { voprf, server, client, exchange, elements: (count) => Array(count).fill(element) };
}

export const cases = {
  'OPRF, a framed request of 200 elements': async () => {
    const { voprf, elements } = await roles();
    return {
      size: 200,
      make: (count) => encodeRequest(voprf, elements(count)),
      // In one longer request, the garbage collector's copying would outweigh the reading.
      read(request) {
        for (let i = 0; i < 50; i++) decodeRequest(voprf, request);
      },
    };
  },
  'VOPRF, a request of 40 elements': async () => {
    const { server, elements } = await roles();
    return { size: 40, make: elements, read: server.blindEvaluate, over: () => elements(65_536) };
  },
  'VOPRF, an evaluation of 30 elements': async () => {
    const { client, exchange } = await roles();
    return {
      size: 30,
      make: (count) => exchange(Array(count).fill(input)),
      read: (both) => client.finalize(...both),
    };
  },
  'VOPRF, a state of 10 longest inputs': async () => {
    const { client, exchange } = await roles();
    return {
      size: 10,
      make: (count) => exchange(Array(count).fill(LONGEST)),
      read: (both) => client.finalize(...both),
      over: () => [new Uint8Array(2 ** 28 + 1), exchange([input])[1]],
    };
  },
  'VOPRF, blinding 10 longest inputs': async () => {
    const { client } = await roles();
    const make = (count) => Array(count).fill(LONGEST);
    return { size: 10, make, read: client.blind, over: () => make(2049) };
  },
  'K-pop, a private request of 2 elements': async () => {
    const file = new URL('../../test/frozen/v1/oprf-kpop-key.json', import.meta.url);
    const [p, q] = ['p', 'q'].map((name) => BigInt(`0x${JSON.parse(readFileSync(file))[name]}`));
    const { privateInput, generateKey } = await loadKpop();
    const server = privateInput.server(generateKey(), importPaillierKey({ p, q }));
    const [message] = privateInput.client(server.encryptedKey).blind([input], input).blinded;
    const make = (count) => Array(count).fill(message);
    return { size: 2, make, read: server.blindEvaluate, over: () => make(65_536) };
  },
  'Pythia, a tweak of 6 KB': async () => {
    const pythia = await loadPythia();
    const [key, { blinded }] = [pythia.generateKey(), pythia.blind(input)];
    const make = (size) => ({ blinded, tweak: new Uint8Array(size) });
    return {
      size: 6000,
      make,
      read: (query) => pythia.transform(key, query),
      over: () => make(1e8),
    };
  },
};
