import { findById } from '@ptk/core/internal';
import { groups, type PairingOptions } from '@ptk/group';
import { loadPythia, pythiaSuites } from '@ptk/oprf/pythia';
import { defineKind } from '../kind.js';

const PREFIX = 'pythia-';
const { backends } = findById('group', groups, 'bls12-381-g1');

export const pythia = defineKind({
  id: 'pythia',
  suites: pythiaSuites.map(({ id }) => ({ id: PREFIX + id, aliases: [], backends })),
  load: (id, backend) => loadPythia(id.slice(PREFIX.length), { backend } as PairingOptions),
  members: {
    pythiaSecret: 'bytes',
    scopeSecret: 'bytes',
    keyId: 'bytes',
    secretKey: 'bytes',
    publicKey: 'bytes',
    password: 'bytes',
    tweak: 'bytes',
    blindingSecret: 'bytes',
    blinded: 'bytes',
    transformed: 'bytes',
    transformedTweak: 'bytes',
    proofC: 'bytes',
    proofU: 'bytes',
    deblinded: 'bytes',
    newSecretKey: 'bytes',
    updateToken: 'bytes',
    updated: 'bytes',
  },
  operations: {
    deriveKey: {
      inputs: ['pythiaSecret', 'scopeSecret', 'keyId'],
      outputs: ['secretKey', 'publicKey'],
      run(P, secrets) {
        const key = P.deriveKey({ ...secrets });
        return { secretKey: key.exportSecret(), publicKey: key.publicKey };
      },
    },
    transform: {
      inputs: ['secretKey', 'blinded', 'tweak'],
      outputs: ['transformed', 'transformedTweak'],
      refuses: true,
      run: (P, { secretKey, blinded, tweak }) => P.transform(secretKey, { blinded, tweak }),
    },
    verify: {
      inputs: ['publicKey', 'blinded', 'tweak', 'transformed', 'proofC', 'proofU'],
      outputs: ['transformed'],
      refuses: true,
      run: (P, { publicKey, blinded, tweak, transformed, proofC: c, proofU: u }) => ({
        transformed: P.verify(publicKey, { blinded, tweak }, { transformed, proof: { c, u } }),
      }),
    },
    deblind: {
      inputs: ['blindingSecret', 'transformed'],
      outputs: ['deblinded'],
      refuses: true,
      run: (P, args) => ({ deblinded: P.deblind(args.blindingSecret, args.transformed) }),
    },
    evaluate: {
      inputs: ['secretKey', 'password', 'tweak'],
      outputs: ['deblinded'],
      run: (P, args) => ({ deblinded: P.evaluate(args.secretKey, args.password, args.tweak) }),
    },
    updateToken: {
      inputs: ['secretKey', 'newSecretKey'],
      outputs: ['updateToken'],
      run: (P, args) => ({
        updateToken: P.updateToken(args.secretKey, args.newSecretKey).exportSecret(),
      }),
    },
    update: {
      inputs: ['updateToken', 'deblinded'],
      outputs: ['updated'],
      refuses: true,
      run: (P, args) => ({ updated: P.update(args.updateToken, args.deblinded) }),
    },
  },
});
