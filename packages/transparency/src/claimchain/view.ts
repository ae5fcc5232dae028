// A chain, as a reader sees it.

import { equalBytes, PtkError, toHex } from '@ptk/core';
import { assertBytes, assertOptions, checkLimit, failed, hasCode } from '@ptk/core/internal';
import type { Key } from '@ptk/keys';
import { parse, toId } from '../wire.js';
import { type Block, validateBlocks } from './blocks.js';
import { assertExchangeKey, capabilities, provenClaim, unseal } from './items.js';
import {
  evidenceOf,
  itemAt,
  MAX_PUBLICATION,
  type Publication,
  readPublication,
} from './publication.js';

/** A valid chain, by its last block. */
export interface Chain {
  /** The hash of block 0. */
  readonly id: Uint8Array;
  readonly head: Uint8Array;
  readonly number: number;
  readonly time: Date;
  /** What the owner says to everyone. */
  readonly info: Uint8Array;
}

export interface Expected {
  /** The id that the chain must have. */
  readonly chain?: Uint8Array | string | undefined;
  /** A head seen before, which the chain must contain. */
  readonly after?: Uint8Array | string | undefined;
}

export interface View extends Chain {
  /** Undefined if the block proves that the reader has no such claim to read. */
  get(label: string): Promise<Uint8Array | undefined>;
  /** A publication of that claim alone. It opens only with this reader's key. */
  evidence(label: string): Promise<Uint8Array>;
}

export const describeChain = ({ blocks, last }: Publication): Chain => ({
  id: (blocks[0] as Block).hash.slice(),
  head: last.hash.slice(),
  number: last.number,
  time: new Date(last.time),
  info: last.info.slice(),
});

async function validate(bytes: Uint8Array, expected: Expected): Promise<Publication> {
  const chain = expected.chain === undefined ? undefined : toId(expected.chain, "the chain's id");
  const after = expected.after === undefined ? undefined : toId(expected.after, 'the earlier head');
  assertBytes(bytes, 'the publication');
  checkLimit('the publication', bytes.length, MAX_PUBLICATION, 'bytes');
  const publication = parse(new Uint8Array(bytes), 'the publication', failed, readPublication);
  const { blocks } = publication;
  const id = (blocks[0] as Block).hash;
  if (chain && !equalBytes(id, chain))
    throw failed(`this is the chain ${toHex(id)}, and not the one expected`);
  await validateBlocks(blocks);
  if (after && !blocks.some(({ hash }) => equalBytes(hash, after))) {
    throw new PtkError(
      'ERR_PTK_FORK',
      'the chain lacks the head seen before: this is an older copy, or its owner forked it',
    );
  }
  return publication;
}

/** Validates every block. Without `chain` or `after`, it may be anyone's. */
export async function validateChain(
  publication: Uint8Array,
  options: Expected = {},
): Promise<Chain> {
  assertOptions(options, ['chain', 'after']);
  return describeChain(await validate(publication, options));
}

export async function openView(
  bytes: Uint8Array,
  options: Expected & { readonly chain: Uint8Array | string; readonly reader: Key },
): Promise<View> {
  assertOptions(options, ['chain', 'after', 'reader']);
  const { reader, chain = '', after } = options;
  assertExchangeKey(reader, "the reader's key");
  const publication = await validate(bytes, { chain, after });
  const { scope, vrfKey, exchangeKey } = publication.last;
  const capabilityOf = await capabilities(scope, 'reader', reader, exchangeKey).catch((error) => {
    const isOwners = hasCode(error, 'ERR_PTK_INVALID_KEY');
    throw isOwners ? failed("the owner's exchange key is not valid") : error;
  });

  async function read(label: string) {
    const capability = capabilityOf(label);
    const granted = itemAt(publication, capability.index);
    if (!granted) return { indices: [capability.index] };
    const claim = await provenClaim(scope, vrfKey, label, await unseal(capability, granted));
    const sealed = itemAt(publication, claim.index);
    if (!sealed) throw failed('the owner granted a claim that the block does not have');
    return { indices: [capability.index, claim.index], content: await unseal(claim, sealed) };
  }

  return Object.freeze<View>({
    ...describeChain(publication),
    get: async (label) => (await read(label)).content,
    evidence: async (label) => evidenceOf(publication, (await read(label)).indices),
  });
}
