// The checks of arguments that all suites share. Each returns copies, so what was verified can't
// change under the caller's later writes.
import {
  assertBytes,
  assertOptions,
  assertWhole,
  checkLimit,
  failed,
  invalid,
} from '@ptk/core/internal';
import type { DeriveOptions, SignOptions, VerifyOptions, VerifyProofOptions } from './types.js';

/** The most messages under one signature, the committed ones included. */
export const MAX_MESSAGES = 1024;

export const checkCount = (count: number): void =>
  checkLimit('the number of messages', count, MAX_MESSAGES, 'messages');

export function readBytes(value: unknown, name: string): Uint8Array {
  assertBytes(value, name);
  // One whose buffer was transferred is empty, and can't be copied.
  return value.length === 0 ? new Uint8Array() : new Uint8Array(value);
}

export const optionalBytes = (value: unknown, name: string): Uint8Array =>
  value === undefined ? new Uint8Array() : readBytes(value, name);

export function readMessages(list: unknown, name: string): Uint8Array[] {
  if (!Array.isArray(list)) throw invalid(`${name} must be an array of Uint8Arrays`);
  checkCount(list.length);
  return Array.from(list, (message, i) => readBytes(message, `${name}[${i}]`));
}

function sortIndexes(list: readonly unknown[], name: string): number[] {
  for (const index of list) assertWhole(index, `an index in ${name}`, 0);
  const sorted = (list as number[]).toSorted((a, b) => a - b);
  const repeated = sorted.find((index, i) => index === sorted[i - 1]);
  if (repeated !== undefined) throw invalid(`${name} has the index ${repeated} twice`);
  return sorted;
}

/** Indexes into a list of `count`, in ascending order. */
export function readIndexes(list: unknown, count: number, name: string): number[] {
  if (!Array.isArray(list))
    throw invalid(`${name} must be an array of indexes; [] reveals nothing`);
  checkCount(list.length);
  const sorted = sortIndexes(list, name);
  const last = sorted.at(-1) ?? -1;
  if (last < count) return sorted;
  throw invalid(`${name} has the index ${last}, but the ${count} messages count from 0`);
}

/** In ascending order of the indexes. */
export function readRevealed(value: unknown, name: string): Map<number, Uint8Array> {
  const isMap = Object.prototype.toString.call(value) === '[object Map]';
  const misshapen = (): Error => invalid(`${name} must be a Map from indexes to messages`);
  if (!isMap && !Array.isArray(value)) throw misshapen();
  checkCount(isMap ? (value as Map<unknown, unknown>).size : (value as unknown[]).length);
  const pairs = Array.from(value as Iterable<[unknown, unknown]>);
  if (!pairs.every((pair) => Array.isArray(pair) && pair.length === 2)) throw misshapen();
  const messages = new Map(pairs);
  const indexes = sortIndexes(
    pairs.map(([index]) => index),
    name,
  );
  return new Map(indexes.map((i) => [i, readBytes(messages.get(i), `message ${i} of ${name}`)]));
}

/** `count` comes from the proof, so an index beyond it is the proof's failure. */
export function checkRange(revealed: ReadonlyMap<number, unknown>, count: number): void {
  const beyond = [...revealed.keys()].find((index) => index >= count);
  if (beyond === undefined) return;
  throw failed(`the proof does not hold: it is of ${count} messages, and has no index ${beyond}`);
}

// In these, `more` names the options that the caller reads itself.

export function readSign(options: SignOptions, ...more: string[]) {
  assertOptions(options, ['key', 'messages', 'header', ...more]);
  return {
    messages: readMessages(options.messages, 'messages'),
    header: optionalBytes(options.header, 'header'),
  };
}

export function readVerify(options: VerifyOptions, ...more: string[]) {
  assertOptions(options, ['publicKey', 'signature', 'messages', 'header', ...more]);
  return {
    publicKey: readPublicKey(options.publicKey),
    signature: readBytes(options.signature, 'signature'),
    messages: readMessages(options.messages, 'messages'),
    header: optionalBytes(options.header, 'header'),
  };
}

export function readDerive(options: DeriveOptions, ...more: string[]) {
  const signed = readVerify(options, 'nonce', 'reveal', ...more);
  return {
    ...signed,
    nonce: optionalBytes(options.nonce, 'nonce'),
    reveal: readIndexes(options.reveal, signed.messages.length, 'reveal'),
  };
}

export function readVerifyProof(options: VerifyProofOptions, ...more: string[]) {
  assertOptions(options, ['publicKey', 'proof', 'header', 'nonce', 'revealed', ...more]);
  return {
    publicKey: readPublicKey(options.publicKey),
    proof: readBytes(options.proof, 'proof'),
    header: optionalBytes(options.header, 'header'),
    nonce: optionalBytes(options.nonce, 'nonce'),
    revealed: readRevealed(options.revealed, 'revealed'),
  };
}

export function readPublicKey(value: unknown): Uint8Array {
  assertBytes(value, 'publicKey', 96, 'ERR_PTK_INVALID_KEY');
  return new Uint8Array(value);
}
