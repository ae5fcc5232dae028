import { loadBbs } from '@ptk/bbs';
import { ptkError, utf8 } from '#support/vectors';

export const IETF = ['bls12-381-sha-256', 'bls12-381-shake-256'];
export const SUITES = [...IETF, 'bbs-plus'];
export const FAILED = ptkError('VERIFICATION_FAILED');

export const numbered = (length) => Array.from({ length }, (_, i) => utf8(`message ${i}`));

export const pick = (messages, indexes) => new Map(indexes.map((i) => [i, messages[i]]));

/** The options of each call, for a signature of five messages and a proof of two. */
export async function issued(id, options) {
  const bbs = await loadBbs(id, options);
  const key = await bbs.generateKey();
  const messages = numbered(5);
  const common = {
    publicKey: key.publicKey,
    header: id === 'bbs-plus' ? undefined : utf8('header'),
  };
  const signed = {
    ...common,
    messages,
    signature: await bbs.sign({ key, messages, header: common.header }),
  };
  const nonce = utf8('nonce');
  const request = { ...signed, nonce, reveal: [0, 3] };
  const shown = {
    ...common,
    nonce,
    revealed: pick(messages, [0, 3]),
    proof: await bbs.deriveProof(request),
  };
  return { bbs, key, messages, signed, request, shown };
}
