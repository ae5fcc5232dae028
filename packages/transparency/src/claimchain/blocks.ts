import { equalBytes } from '@ptk/core';
import { failed, joinBytes } from '@ptk/core/internal';
import {
  allHold,
  hasKey,
  readSignatures,
  type Signature,
  type Signer,
  signAll,
  writeSignatures,
} from '../signatures.js';
import { FORMAT, H, L, type Reader, u8, u32, u64, vec16, ZEROS } from '../wire.js';

export const MAX_INFO = 4096;
export const MAX_BLOCKS = 65_536;

const [SCOPE, BLOCK, SIGN_BLOCK] = [L('claims-scope'), L('claims-block'), L('sign-block')];

export interface Front {
  readonly number: number;
  readonly time: number;
  readonly previous: Uint8Array;
  readonly nonce: Uint8Array;
  readonly signingKey: Uint8Array;
  readonly vrfKey: Uint8Array;
  readonly exchangeKey: Uint8Array;
  readonly info: Uint8Array;
}

export interface Block extends Front {
  readonly scope: Uint8Array;
  readonly root: Uint8Array;
  readonly hash: Uint8Array;
  readonly signatures: readonly Signature[];
  readonly bytes: Uint8Array;
}

const writeFront = (front: Front): Uint8Array =>
  joinBytes([
    u8(FORMAT),
    u32(front.number),
    u64(front.time),
    front.previous,
    front.nonce,
    front.signingKey,
    front.vrfKey,
    front.exchangeKey,
    vec16(front.info),
  ]);

export const scopeOf = (front: Front): Uint8Array => H(SCOPE, writeFront(front));

export async function makeBlock(
  front: Front,
  root: Uint8Array,
  signers: readonly Signer[],
): Promise<Block> {
  const scope = scopeOf(front);
  const hash = H(BLOCK, scope, root);
  const signatures = await signAll(signers, joinBytes([SIGN_BLOCK, hash]));
  const bytes = joinBytes([writeFront(front), root, writeSignatures(signatures)]);
  return { ...front, scope, root, hash, signatures, bytes };
}

export const readBlock = (reader: Reader): Block =>
  reader.span(() => {
    reader.format();
    const front = {
      number: reader.u32(),
      time: reader.u64(),
      previous: reader.take(32),
      nonce: reader.take(32),
      signingKey: reader.take(32),
      vrfKey: reader.take(32),
      exchangeKey: reader.take(32),
      info: reader.take(reader.u16()),
    };
    if (front.info.length > MAX_INFO) throw reader.malformed("a block's info is too long");
    const [scope, root] = [scopeOf(front), reader.take(32)];
    return {
      ...front,
      scope,
      root,
      hash: H(BLOCK, scope, root),
      signatures: readSignatures(reader),
    };
  });

/** Every block, from the first. */
export async function validateBlocks(blocks: readonly Block[]): Promise<void> {
  for (const [number, block] of blocks.entries()) {
    const before = blocks[number - 1];
    if (block.number !== number || !equalBytes(block.previous, before?.hash ?? ZEROS)) {
      throw failed(`block ${number} does not follow from the one before`);
    }
    if (before && block.time <= before.time)
      throw failed(`block ${number} is no later than the one before`);
    const needed = [block.signingKey, (before ?? block).signingKey];
    const signers = block.signatures.map(({ key }) => key);
    const isSigned =
      needed.every((key) => hasKey(signers, key)) &&
      signers.every((key) => hasKey(needed, key)) &&
      (await allHold(block.signatures, joinBytes([SIGN_BLOCK, block.hash])));
    if (!isSigned) throw failed(`block ${number} is not signed by the chain's owner`);
  }
}
