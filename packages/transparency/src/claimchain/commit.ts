// From an owner's claims and grants to the next block.

import { parseHex, randomBytes, toHex } from '@ptk/core';
import { checkLimit } from '@ptk/core/internal';
import { toSigner } from '../signatures.js';
import { EMPTY, hashOf, insert } from '../tree/tree.js';
import { ZEROS } from '../wire.js';
import { type Block, MAX_BLOCKS, makeBlock, scopeOf } from './blocks.js';
import { capabilities, ownClaim, type Sealed, type Slot, seal } from './items.js';
import type { OwnerKeys, OwnerState } from './owner-state.js';
import { itemValue, type Publication } from './publication.js';

/** `signedBefore` are the keys of the last of `blocks`. */
export async function nextPublication(
  { keys, info, claims }: Omit<OwnerState, 'published'>,
  blocks: readonly Block[],
  signedBefore: OwnerKeys,
): Promise<Publication> {
  checkLimit('the chain', blocks.length + 1, MAX_BLOCKS, 'blocks');
  const before = blocks.at(-1);
  const front = {
    number: blocks.length,
    time: Math.max(Date.now(), (before?.time ?? 0) + 1),
    previous: before?.hash ?? ZEROS,
    nonce: randomBytes(32),
    signingKey: keys.signing.publicKey,
    vrfKey: keys.vrf.publicKey,
    exchangeKey: keys.exchange.publicKey,
    info,
  };
  const scope = scopeOf(front);

  const byReader = new Map<string, (label: string) => Slot>();
  const items: Sealed[] = [];
  for (const [label, { content, readers }] of claims) {
    const { proof, slot } = await ownClaim(scope, keys.vrf, label);
    items.push(await seal(slot, content));
    for (const reader of readers) {
      const capabilityOf =
        byReader.get(reader) ??
        (await capabilities(scope, 'owner', keys.exchange, parseHex(reader) as Uint8Array));
      byReader.set(reader, capabilityOf);
      items.push(await seal(capabilityOf(label), proof));
    }
  }

  const tree = insert(
    EMPTY,
    items.map(({ index, sealed }) => ({ index, value: itemValue(sealed) })),
  );
  const signers = await Promise.all([signedBefore.signing, keys.signing].map(toSigner));
  const last = await makeBlock(front, hashOf(scope, tree), signers);
  const byIndex = new Map(items.map(({ index, sealed }) => [toHex(index), sealed]));
  return { blocks: [...blocks, last], last, tree, items: byIndex };
}
