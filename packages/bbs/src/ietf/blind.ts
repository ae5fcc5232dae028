// draft-irtf-cfrg-bbs-blind-signatures: "Blind BBS Signatures Interface". `BlindBbs` names the
// version. A signature is of the issuer's L messages, then the prover's blind, then M committed ones.
import { assertBytes, assertOptions, assertWhole, failed, invalid } from '@ptk/core/internal';
import {
  checkCount,
  checkRange,
  optionalBytes,
  readDerive,
  readIndexes,
  readMessages,
  readRevealed,
  readSign,
  readVerify,
  readVerifyProof,
} from '../arguments.js';
import { orUndefined, type Point, SCALAR_SIZE, type Scalar } from '../curve.js';
import { openKey } from '../key.js';
import type { BlindBbs, HolderOptions } from '../types.js';
import {
  type Ciphersuite,
  calculateDomain,
  hashToScalar,
  messagesToScalars,
} from './ciphersuite.js';
import { coreCommit, coreCommitVerify } from './commitment.js';
import { coreProofGen, coreProofVerify } from './proof.js';
import {
  countCommitted,
  countUndisclosed,
  octetsToCommitment,
  octetsToProof,
  octetsToSignature,
  serialize,
} from './serialization.js';
import { calculateB, coreVerify, type Signed } from './signature.js';

const HOLDER_OPTIONS = ['committedMessages', 'proverBlind'];

/** The indexes of both lists in the one that is signed. */
const joinIndexes = (
  L: number,
  issuers: Iterable<number>,
  committed: Iterable<number>,
): number[] => [...issuers, ...Array.from(committed, (j) => j + L + 1)];

export function createBlind(suite: Ciphersuite): BlindBbs {
  const api = { suite, apiId: `${suite.ciphersuiteId}BLIND_H2G_HM2S_` };
  const blindGenerators = (M: number): Point[] =>
    suite.createGenerators(M + 1, `BLIND_${api.apiId}`);
  const allGenerators = (L: number, M: number): Point[] => [
    ...suite.createGenerators(L + 1, api.apiId),
    ...blindGenerators(M),
  ];

  function readHolder({ committedMessages = [], proverBlind }: HolderOptions, L: number) {
    const committed = readMessages(committedMessages, 'committedMessages');
    checkCount(L + committed.length);
    if (proverBlind === undefined) {
      if (committed.length > 0)
        throw invalid('committedMessages needs the proverBlind of its commitment');
      return { committed, blind: suite.g1.scalarFromInteger(0) };
    }
    assertBytes(proverBlind, 'proverBlind', SCALAR_SIZE);
    const blind = orUndefined(() => suite.g1.decodeScalar(proverBlind));
    if (!blind) throw invalid('proverBlind must be below the group order');
    return { committed, blind };
  }

  function prepareParameters(
    { publicKey, header, messages }: ReturnType<typeof readVerify>,
    { committed, blind }: { committed: Uint8Array[]; blind: Scalar },
  ): Signed {
    return {
      PK: publicKey,
      header,
      messages: [...messagesToScalars(api, messages), blind, ...messagesToScalars(api, committed)],
      generators: allGenerators(messages.length, committed.length),
    };
  }

  function deserializeAndValidateCommit(commitment: Uint8Array, M: number): Point {
    if (commitment.length === 0) return suite.g1.identity;
    const parsed = octetsToCommitment(suite, commitment);
    coreCommitVerify(api, parsed, blindGenerators(M));
    return parsed.C;
  }

  return Object.freeze<BlindBbs>({
    async commit(options) {
      assertOptions(options, ['committedMessages']);
      const messages = messagesToScalars(
        api,
        readMessages(options.committedMessages, 'committedMessages'),
      );
      const { commitment, proverBlind } = coreCommit(
        api,
        blindGenerators(messages.length),
        messages,
      );
      return Object.freeze({ commitment, exportProverBlind: () => proverBlind.encode() });
    },

    async sign(options) {
      const { messages, header } = readSign(options, 'commitment');
      const SK = openKey(options.key, suite.suiteId);
      const commitment = optionalBytes(options.commitment, 'commitment');
      const [L, M] = [messages.length, commitment.length > 0 ? countCommitted(commitment) : 0];
      checkCount(L + M);
      const commit = deserializeAndValidateCommit(commitment, M);
      const generators = allGenerators(L, M);
      const domain = calculateDomain(api, options.key.publicKey, generators, header);
      // B_calculate
      const B = calculateB(
        suite,
        { generators, messages: messagesToScalars(api, messages) },
        domain,
      ).add(commit);
      if (B.isIdentity()) throw failed('the commitment cancels the messages');
      // FinalizeBlindSign. The text hashes the domain too, and the vectors do not: B holds it.
      const e = hashToScalar(api, serialize([SK, B]));
      return serialize([B.multiply(SK.add(e).invert()), e]);
    },

    async verify(options) {
      const given = readVerify(options, ...HOLDER_OPTIONS);
      const holder = readHolder(options, given.messages.length);
      suite.decodePublicKey(given.publicKey);
      coreVerify(api, octetsToSignature(suite, given.signature), prepareParameters(given, holder));
      return { messages: given.messages, committedMessages: holder.committed };
    },

    async deriveProof(options) {
      const given = readDerive(options, ...HOLDER_OPTIONS, 'revealCommitted');
      const L = given.messages.length;
      const holder = readHolder(options, L);
      const { revealCommitted = [] } = options;
      const committed = readIndexes(revealCommitted, holder.committed.length, 'revealCommitted');
      suite.decodePublicKey(given.publicKey);
      const signature = octetsToSignature(suite, given.signature);
      const disclosure = { ph: given.nonce, indexes: joinIndexes(L, given.reveal, committed) };
      return coreProofGen(api, signature, prepareParameters(given, holder), disclosure);
    },

    async verifyProof(options) {
      const { publicKey, proof, header, nonce, revealed } = readVerifyProof(
        options,
        'issuerCount',
        'revealedCommitted',
      );
      const { issuerCount: L, revealedCommitted: committed = [] } = options;
      assertWhole(L, 'issuerCount', 0);
      const revealedCommitted = readRevealed(committed, 'revealedCommitted');
      // The prover's blind is among the undisclosed.
      const total = countUndisclosed(proof) - 1 + revealed.size + revealedCommitted.size;
      checkCount(total);
      const M = total - L;
      if (M < 0)
        throw failed(`the proof does not hold: it is of fewer than ${L} messages of the issuer`);
      // Else a message that the holder chose could pass for one of the issuer's.
      checkRange(revealed, L);
      checkRange(revealedCommitted, M);
      suite.decodePublicKey(publicKey);
      const parsed = octetsToProof(suite, proof);
      const messages = messagesToScalars(api, [
        ...revealed.values(),
        ...revealedCommitted.values(),
      ]);
      const shown = { PK: publicKey, header, messages, generators: allGenerators(L, M) };
      const indexes = joinIndexes(L, revealed.keys(), revealedCommitted.keys());
      coreProofVerify(api, parsed, shown, { ph: nonce, indexes });
      return { revealed, revealedCommitted };
    },
  });
}
