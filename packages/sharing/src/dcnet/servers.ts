import { assertBytes, assertWhole, bytesToInteger, invalid } from '@ptk/core/internal';
import { getHash } from '@ptk/hash';
import { assertKey, type KeyOrBytes } from './keys.js';

/** The first four bytes of SHA-256 of an Ed25519 public key, big-endian. 0 becomes 1. */
export function serverId(publicKey: KeyOrBytes): number {
  const bytes =
    publicKey instanceof Uint8Array ? publicKey : assertKey(publicKey, 'Ed25519').publicKey;
  assertBytes(bytes, 'a public key on Ed25519', 32, 'ERR_PTK_INVALID_KEY');
  const digest = getHash('sha256').digest(bytes);
  return Number(bytesToInteger(digest.subarray(0, 4), 'big-endian')) || 1;
}

function assertIds(ids: readonly number[], name: string): void {
  if (!Array.isArray(ids)) throw invalid(`${name} must be a list`);
  for (const id of ids) assertWhole(id, 'a server id', 1, 2 ** 32 - 1);
  const repeated = ids.toSorted((a, b) => a - b).find((id, i, sorted) => id === sorted[i - 1]);
  if (repeated) throw invalid(`${name} hold the id ${repeated} twice`);
}

/**
 * The place of each available server among the round's, sorted, from 1. A server that is not of
 * the round gets 0, where a polynomial's value is the secret itself: deal nothing to it.
 */
export function xCoordinates(
  roundIds: readonly number[],
  availableIds: readonly number[] = roundIds,
): number[] {
  assertIds(roundIds, "the round's ids");
  assertIds(availableIds, 'the available ids');
  const places = new Map(roundIds.toSorted((a, b) => a - b).map((id, i) => [id, i + 1]));
  return availableIds.map((id) => places.get(id) ?? 0);
}
