import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { loadGroup } from '@ptk/group';
import { importPaillierKey } from '@ptk/keys/paillier';
import { loadOprf } from '@ptk/oprf';
import * as framing from '@ptk/oprf/framing';
import { loadKpop } from '@ptk/oprf/kpop';
import { loadPythia } from '@ptk/oprf/pythia';
import { withFixedScalars } from '@ptk/oprf/testing';
import { expect } from 'vitest';
import { canonical, fuzz, never } from '#support/fuzz';
import { NOBLE } from '#support/oprf-peers.js';
import { bytes, hex, root, utf8 } from '#support/vectors';

const [inputs, info] = [[utf8('alice'), utf8('')], utf8('2027')];
const seed = new Uint8Array(32).fill(7);
const integer = (value) => BigInt(`0x0${hex(value)}`);

/** One batch, with the same blinds and proof in every run. */
function exchange(protocol) {
  const key = protocol.deriveKey(seed);
  const scalars = [1, 2, 3].map((i) => protocol.deriveKey(seed, Uint8Array.of(i)).exportSecret());
  const fixed = withFixedScalars(protocol, scalars);
  const last = protocol.mode === 'poprf' ? [info] : [];
  const client = protocol.mode === 'oprf' ? fixed.client() : fixed.client(key.publicKey);
  const { state, blinded } = client.blind(inputs, ...last);
  const evaluation = fixed.server(key).blindEvaluate(blinded, ...last);
  return { key, client, state: state.exportSecret(), blinded, evaluation };
}

for (const [suite, theirs] of Object.entries(NOBLE)) {
  const { oprf, voprf, poprf } = await loadOprf(suite);
  const { key, blinded } = exchange(oprf);
  const server = oprf.server(key);

  fuzz(`a secret key of ${suite}`, {
    samples: [key.exportSecret()],
    read: oprf.importKey,
    accepted: canonical((key) => key.exportSecret()),
    runs: 40,
  });

  fuzz(`a request of ${suite}`, {
    samples: [blinded.slice(1)],
    read: (blinded) => server.blindEvaluate(blinded).evaluated,
    accepted: (evaluated, { input }) =>
      expect(evaluated).toEqual(
        input.map((each) => theirs.oprf.blindEvaluate(key.exportSecret(), each)),
      ),
    runs: 50,
  });

  for (const protocol of [voprf, poprf]) {
    const { key, state, evaluation } = exchange(protocol);
    fuzz(`an evaluation of ${protocol.mode} on ${suite}`, {
      samples: [{ publicKey: key.publicKey, ...evaluation }],
      positional: true,
      read: ({ publicKey, ...evaluation }) =>
        protocol.client(publicKey).finalize(state, evaluation),
      accepted: never,
      runs: 40,
    });
  }
}

const modes = await loadOprf('ristretto255-SHA512');

for (const protocol of Object.values(modes)) {
  const { client, state, blinded, evaluation } = exchange(protocol);

  fuzz(`a framed request of ${protocol.mode}`, {
    samples: [framing.encodeRequest(protocol, blinded)],
    read: (request) => framing.decodeRequest(protocol, request),
    accepted: canonical((list) => framing.encodeRequest(protocol, list)),
  });

  fuzz(`a framed evaluation of ${protocol.mode}`, {
    samples: [framing.encodeEvaluation(protocol, evaluation)],
    read: (answer) => framing.decodeEvaluation(protocol, answer),
    accepted: canonical((value) => framing.encodeEvaluation(protocol, value)),
  });

  fuzz(`a state of ${protocol.mode}`, {
    samples: [state],
    read: (state) => client.finalize(state, evaluation),
    accepted: never,
  });

  // By docs/oprf.md, and with noble for the last step.
  function finalized(body) {
    const fields = [];
    for (let rest = Buffer.from(body).subarray(9); rest.length > 0; ) {
      const end = 2 + rest.readUInt16BE();
      expect(end).toBeLessThanOrEqual(rest.length);
      fields.push(rest.subarray(2, end));
      rest = rest.subarray(end);
    }
    expect(fields).toHaveLength(9);
    expect(`${fields[0]}`).toBe(`${protocol.mode} ristretto255-SHA512`);
    const items = evaluation.evaluated.map((evaluated, i) => {
      const [input, blind, blinded] = fields.slice(3 * i + 3);
      return { input, blind, blinded, evaluated };
    });
    const { oprf, voprf, poprf } = NOBLE['ristretto255-SHA512'];
    if (protocol.mode === 'oprf') {
      return items.map(({ input, blind, evaluated }) => oprf.finalize(input, blind, evaluated));
    }
    if (protocol.mode === 'voprf') return voprf.finalizeBatch(items, fields[1], evaluation.proof);
    const { blind, finalizeBatch } = poprf(fields[2]);
    return finalizeBatch(items, evaluation.proof, blind(info, fields[1]).tweakedKey);
  }

  fuzz(`a state of ${protocol.mode}, behind its check`, {
    samples: [state.slice(0, -16)],
    read(body) {
      const check = createHash('sha256').update(body).digest().subarray(0, 16);
      return client.finalize(Buffer.concat([body, check]), evaluation);
    },
    accepted: (outputs, { input }) => expect(outputs).toEqual(finalized(input)),
    runs: 150,
  });
}

{
  const frozen = (name) => JSON.parse(readFileSync(`${root}test/frozen/v1/oprf-kpop-${name}.json`));
  const { secretKey, encryptedKey, p, q } = frozen('key');
  const paillierKey = importPaillierKey({ p: BigInt(`0x${p}`), q: BigInt(`0x${q}`) });
  const { privateInput } = await loadKpop('ristretto255-SHA512');
  const server = privateInput.server(bytes(secretKey), paillierKey);
  const G = await loadGroup('ristretto255');

  fuzz("K-pop's encrypted key", {
    samples: [bytes(encryptedKey)],
    read: privateInput.client,
    accepted(_, { input }) {
      expect(input.length % 3).toBe(0);
      const size = input.length / 3;
      const [n, c] = [input.subarray(0, size), input.subarray(size)].map(integer);
      expect([n % 2n, n >= 2n ** 2047n, c > 0n && c < n * n]).toEqual([1n, true, true]);
    },
    runs: 150,
  });

  fuzz("K-pop's private request", {
    samples: [frozen('request').blinded.map(bytes)],
    read: (blinded) => server.blindEvaluate(blinded).evaluated,
    accepted(evaluated, { input }) {
      const undone = evaluated.map((each, i) => {
        const z = paillierKey.decrypt(integer(input[i].subarray(32)));
        return G.decodeElement(each).multiply(G.scalarFromInteger(z)).encode();
      });
      expect(undone).toEqual(input.map((each) => each.subarray(0, -512)));
    },
    runs: 50,
  });
}

for (const [suite, one] of [
  ['bls12-381-sha-256', new Uint8Array(32).with(-1, 1)],
  ['virgil', Uint8Array.of(0, 1)],
]) {
  const pythia = await loadPythia(suite);
  const key = pythia.deriveKey({ pythiaSecret: seed, scopeSecret: info, keyId: info });
  const fixed = withFixedScalars(pythia, [seed, seed.with(0, 8)]);
  const { state, blinded } = fixed.blind(inputs[0]);
  const { transformed, proof } = fixed.prove(key, { blinded, tweak: info });

  fuzz(`Pythia's proof, in ${suite}`, {
    samples: [{ publicKey: key.publicKey, blinded, tweak: info, transformed, ...proof }],
    positional: true,
    read: ({ publicKey, blinded, tweak, transformed, ...proof }) =>
      pythia.verify(publicKey, { blinded, tweak }, { transformed, proof }),
    accepted: never,
    runs: 60,
  });

  fuzz(`Pythia's keys, in ${suite}`, {
    samples: [{ secretKey: key.exportSecret(), publicKey: key.publicKey }],
    positional: true,
    read: ({ secretKey, publicKey }) => ({
      publicKey: pythia.validateKey(publicKey),
      secretKey: pythia.importKey(secretKey).exportSecret(),
    }),
    accepted: canonical((keys) => keys),
    runs: 150,
  });

  fuzz(`Pythia's stored value, in ${suite}`, {
    samples: [transformed],
    read: (stored) => pythia.update(one, stored),
    accepted: never,
    runs: 100,
  });

  fuzz(`Pythia's update token, in ${suite}`, {
    samples: [key.exportSecret()],
    read: (token) => pythia.updatePublicKey(token, pythia.importKey(one).publicKey),
    accepted: (publicKey, { input }) =>
      expect(publicKey).toEqual(pythia.importKey(input).publicKey),
    runs: 60,
  });

  const { order } = await loadGroup('bls12-381-g1');
  fuzz(`Pythia's state, in ${suite}`, {
    samples: [state.exportSecret()],
    read: (state) => pythia.deblind(state, transformed),
    accepted(value, { input }) {
      // Only a state may be negative.
      const isNegative = suite === 'virgil' && input[0] === 1;
      const positive = (order - integer(input.subarray(1))).toString(16).padStart(64, '0');
      const token = isNegative ? bytes(positive.replace(/^(00)*/, '00')) : input;
      expect(value).toEqual(pythia.update(token, transformed));
    },
    runs: 40,
  });
}
