// From the issuer to the holder.

import { equalBytes, toHex } from '@ptk/core';
import { assertOptions, failed } from '@ptk/core/internal';
import { optionalBytes, readBytes } from '../arguments.js';
import { loadBbs } from '../load.js';
import type { Bbs, BbsKey, SuiteId } from '../types.js';
import { readCommitment, readHolder } from './commitment.js';
import { type Content, messagesOf, readContent } from './content.js';
import {
  bytesAt,
  type ContentMembers,
  checkExpected,
  contentAt,
  contentMembers,
  type Document,
  type Expected,
  headerMember,
  newDocument,
  readDocument,
  type Source,
} from './document.js';

export type SignedCredential = Document<'bbs-credential'> &
  ContentMembers & {
    readonly publicKey: string;
    readonly header?: string;
    readonly commitment?: string;
    readonly signature: string;
  };

export type SignCredentialOptions = Content & {
  readonly key: BbsKey;
  readonly header?: Uint8Array | undefined;
  /** From the holder's `commitCredential`, for blind issuance. */
  readonly commitment?: Source | undefined;
};

export interface OpenOptions extends Expected {
  /** The issuer's key, which the credential must be under. */
  readonly publicKey?: Uint8Array | undefined;
  /** From `commitCredential`, if the credential was issued for a commitment. */
  readonly holderSecret?: Source | undefined;
}

export const OPEN_OPTIONS = ['publicKey', 'suite', 'header', 'holderSecret'];

export async function signCredential(
  bbs: Bbs,
  options: SignCredentialOptions,
): Promise<SignedCredential> {
  assertOptions(options, ['key', 'fields', 'messages', 'header', 'commitment']);
  const { key } = options;
  const content = readContent(options);
  const given = {
    key,
    messages: messagesOf(content),
    header: optionalBytes(options.header, 'header'),
  };
  const commitment =
    options.commitment === undefined ? undefined : readCommitment(options.commitment, bbs.suite);
  const signature = await (commitment ? bbs.blind.sign({ ...given, commitment }) : bbs.sign(given));
  return {
    ...newDocument('bbs-credential', bbs.suite),
    publicKey: toHex(key.publicKey),
    ...headerMember(given.header),
    ...contentMembers(content),
    ...(commitment && { commitment: toHex(commitment) }),
    signature: toHex(signature),
  };
}

/** Reads a credential. Its signature is yet to be checked. */
export function openCredential(source: Source, options: OpenOptions) {
  const members = readDocument(source, 'bbs-credential', [
    'publicKey',
    'header',
    'fields',
    'messages',
    'commitment',
    'signature',
  ]);
  const content = contentAt(members);
  const signed = {
    publicKey: bytesAt(members.publicKey, 'publicKey'),
    signature: bytesAt(members.signature, 'signature'),
    messages: messagesOf(content),
    header: checkExpected(members, options),
  };
  if (
    options.publicKey !== undefined &&
    !equalBytes(readBytes(options.publicKey, 'publicKey'), signed.publicKey)
  ) {
    throw failed('the credential is under another public key');
  }
  const commitment =
    members.commitment === undefined ? undefined : bytesAt(members.commitment, 'commitment');
  const holder = readHolder(options.holderSecret, commitment);
  return { suite: members.suite, content, signed, holder };
}

/** Returns what the issuer signed, or throws. */
export async function verifyCredential(
  credential: Source,
  options: OpenOptions & { readonly publicKey: Uint8Array },
): Promise<Content & { suite: SuiteId; header: Uint8Array }> {
  assertOptions(options, OPEN_OPTIONS);
  // The key that the credential itself states proves nothing.
  readBytes(options.publicKey, 'publicKey');
  const { suite, content, signed, holder } = openCredential(credential, options);
  const bbs = await loadBbs(suite);
  await (holder ? bbs.blind.verify({ ...signed, ...holder.options }) : bbs.verify(signed));
  return { suite, header: signed.header, ...content };
}
