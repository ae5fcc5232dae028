// A proof as it arrives: bare, or in a result of `prove` or `draw`, which claims more.
import { decodeText, equalBytes, PtkError, parseHexOrBase64 } from '@ptk/core';
import { about, usageError } from '../errors.js';
import { printable } from '../io/output.js';
import { readPublic } from '../io/read.js';

/** A draw's result lists its winners. */
const MAX_RESULT_SIZE = 2 ** 28;

export type Fields = Readonly<Record<string, unknown>>;

export interface Claim {
  readonly proof: Uint8Array;
  readonly publicKey?: Uint8Array;
  readonly output?: Uint8Array;
  readonly winners?: unknown;
}

export async function readClaim(source: string): Promise<Claim> {
  const bytes = await readPublic(source, MAX_RESULT_SIZE);
  try {
    return parseClaim(bytes);
  } catch (error) {
    throw about('--proof', error);
  }
}

export function parseClaim(bytes: Uint8Array): Claim {
  const text = decodeText(bytes)?.trim();
  if (text === undefined) return { proof: bytes };
  if (/^\{\s*"/.test(text)) return toClaim(parseRecord(text));
  if (/^[ \t]*proof:/m.test(text)) return toClaim(parseTextResult(text));
  if (/[^\s!-~]/.test(text)) return { proof: bytes };
  const proof = parseHexOrBase64(text);
  if (proof) return { proof };
  throw usageError('the proof is not whole bytes in hex or base64, or a result of ptk');
}

export function parseRecord(text: string): Fields {
  let value: unknown;
  try {
    value = JSON.parse(text.trim());
  } catch {
    throw usageError('not valid JSON');
  }
  if (typeof value !== 'object' || value === null) throw usageError('not a JSON object');
  // Version 1 of a result has no `ptk` member, and any later version will.
  if ('ptk' in value && value.ptk !== 1) {
    throw new PtkError('ERR_PTK_UNSUPPORTED', 'the result is in a newer format; upgrade ptk');
  }
  return value as Fields;
}

/** The reverse of `toText`. */
function parseTextResult(text: string): Fields {
  const lines = [...text.matchAll(/^[ \t]*(\w+):(.*)$/gm)];
  const all = (wanted: string): string[] =>
    lines.flatMap(([, name, value = '']) => (name === wanted ? [value.trim()] : []));
  const single = (name: string): string | undefined => {
    const [value, another] = all(name);
    if (another !== undefined) throw usageError(`"${name}" appears twice`);
    return value;
  };
  const winners = all('winners');
  return {
    proof: single('proof'),
    publicKey: single('publicKey'),
    output: single('output'),
    winners: winners.length > 0 ? winners : undefined,
  };
}

export function toClaim(fields: Fields): Claim {
  const optional = (name: string): Uint8Array | undefined =>
    fields[name] === undefined ? undefined : bytesField(fields, name);
  return {
    proof: bytesField(fields, 'proof'),
    publicKey: optional('publicKey'),
    output: optional('output'),
    winners: fields.winners,
  };
}

export function bytesField(fields: Fields, name: string, parse = parseHexOrBase64): Uint8Array {
  const value = fields[name];
  if (value === undefined) throw usageError(`"${name}" is missing`);
  const bytes = typeof value === 'string' ? parse(value) : undefined;
  if (!bytes) throw usageError(`"${name}" is not hex`);
  return bytes;
}

/** A result must not pass with a good proof beside a false statement. */
export function checkClaim(
  claim: Claim,
  proven: { publicKey: Uint8Array; output: Uint8Array; winners?: readonly string[] },
): void {
  const refuse = (what: string): never => {
    throw new PtkError(
      'ERR_PTK_VERIFICATION_FAILED',
      `the proof holds, but not for the stated ${what}`,
    );
  };
  if (claim.publicKey && !equalBytes(claim.publicKey, proven.publicKey)) refuse('publicKey');
  if (claim.output && !equalBytes(claim.output, proven.output)) refuse('output');
  if (claim.winners !== undefined) {
    const spell = (list: unknown): string =>
      JSON.stringify(list, (_, value) => (typeof value === 'string' ? printable(value) : value));
    if (spell(claim.winners) !== spell(proven.winners)) refuse('winners');
  }
}
