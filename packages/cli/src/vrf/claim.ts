// A proof as it arrives: bare, or in a result of `prove` or `draw`, which claims more.

import { equalBytes, parseHex } from '@ptk/core';
import { checkLimit, decodeText, failed, parseHexOrBase64 } from '@ptk/core/internal';
import { getSuite, type Suite } from '@ptk/vrf';
import { about, usageError } from '../errors.js';
import { printable } from '../io/output.js';
import { readPublic } from '../io/read.js';
import { type Fields, parseRecord, parseTextRecord } from '../io/record.js';
import type { PublicKey } from './key-file.js';

/** A draw's result lists its winners. */
const MAX_RESULT_SIZE = 2 ** 28;
const MAX_BARE_PROOF = 2 ** 16;

export interface Claim {
  readonly proof: Uint8Array;
  readonly suite?: Suite;
  readonly publicKey?: Uint8Array;
  readonly input?: Uint8Array;
  readonly output?: Uint8Array;
  readonly winners?: readonly string[];
  /** Whether the winners are as printed, with their control characters spelled out. */
  readonly printed?: boolean;
}

export async function readClaim(source: string): Promise<Claim> {
  try {
    return parseClaim(await readPublic(source, MAX_RESULT_SIZE));
  } catch (error) {
    throw about('--proof', error);
  }
}

export function parseClaim(bytes: Uint8Array): Claim {
  const text = decodeText(bytes)?.trim();
  if (text === undefined) return { proof: bytes };
  if (/^\{\s*"/.test(text)) return toClaim(parseRecord(text));
  if (text.includes('proof:'))
    return { ...toClaim(parseTextRecord(text, 'winners')), printed: true };
  if (/[^\s!-~]/.test(text)) return { proof: bytes };
  checkLimit('a bare proof', text.length, MAX_BARE_PROOF, 'characters');
  const proof = parseHexOrBase64(text);
  if (proof) return { proof };
  throw usageError('the proof is not whole bytes in hex or base64, or a result of ptk');
}

export function toClaim(fields: Fields): Claim {
  const bytes = (name: string, parse = parseHexOrBase64): Uint8Array | undefined => {
    const value = fields[name];
    const parsed = typeof value === 'string' ? parse(value) : undefined;
    if (value !== undefined && !parsed) throw usageError(`"${name}" is not hex`);
    return parsed;
  };
  const { suite, winners } = fields;
  const proof = bytes('proof');
  if (!proof) throw usageError('"proof" is missing');
  const isList = Array.isArray(winners) && winners.every((winner) => typeof winner === 'string');
  if (winners !== undefined && !isList) throw usageError('"winners" is not a list of strings');
  return {
    proof,
    suite: suite === undefined ? undefined : getSuite(suite as string),
    publicKey: bytes('publicKey'),
    input: bytes('input', parseHex),
    output: bytes('output'),
    winners: isList ? winners : undefined,
  };
}

/** A result must not pass with a good proof beside a false statement. */
export function checkClaim(
  claim: Claim,
  key: Pick<PublicKey, 'suite' | 'bytes'>,
  proven: { input: Uint8Array; output: Uint8Array; winners?: readonly string[] },
): void {
  const refuse = (what: string): never => {
    throw failed(`the proof holds, but not for the stated ${what}`);
  };
  if (claim.suite && claim.suite.id !== key.suite.id) refuse('suite');
  if (claim.publicKey && !equalBytes(claim.publicKey, key.bytes)) refuse('publicKey');
  if (claim.input && !equalBytes(claim.input, proven.input)) refuse('input');
  if (claim.output && !equalBytes(claim.output, proven.output)) refuse('output');
  const winners = claim.printed ? proven.winners?.map(printable) : proven.winners;
  if (claim.winners && JSON.stringify(claim.winners) !== JSON.stringify(winners)) refuse('winners');
}
