// The holder's two documents of blind issuance.

import { equalBytes, toHex } from '@ptk/core';
import { assertOptions, invalid } from '@ptk/core/internal';
import type { Bbs, SuiteId } from '../types.js';
import { type Content, messagesOf, readContent } from './content.js';
import {
  bytesAt,
  type ContentMembers,
  contentAt,
  contentMembers,
  type Document,
  newDocument,
  readDocument,
  type Source,
} from './document.js';

/** Printing it does not show the secret. */
export interface CredentialCommitment {
  /** For the issuer. */
  readonly commitment: Document<'bbs-commitment'> & { readonly commitment: string };
  /** The holder keeps it, as the credential is no use without it. */
  exportHolderSecret(): Document<'bbs-holder-secret'> &
    ContentMembers & { readonly commitment: string; readonly proverBlind: string };
}

/** Commits to fields or messages that the issuer will sign and never see. */
export async function commitCredential(bbs: Bbs, options: Content): Promise<CredentialCommitment> {
  assertOptions(options, ['fields', 'messages']);
  const content = readContent(options);
  const made = await bbs.blind.commit({ committedMessages: messagesOf(content) });
  const commitment = toHex(made.commitment);
  return Object.freeze<CredentialCommitment>({
    commitment: { ...newDocument('bbs-commitment', bbs.suite), commitment },
    exportHolderSecret: () => ({
      ...newDocument('bbs-holder-secret', bbs.suite),
      commitment,
      ...contentMembers(readContent(content)),
      proverBlind: toHex(made.exportProverBlind()),
    }),
  });
}

export function readCommitment(source: Source, suite: SuiteId): Uint8Array {
  const members = readDocument(source, 'bbs-commitment', ['commitment']);
  if (members.commitment === '') throw invalid('the commitment is empty');
  // bbs-plus says itself that it has no blind issuance.
  if (members.suite === suite || suite === 'bbs-plus')
    return bytesAt(members.commitment, 'commitment');
  throw invalid(`the commitment is of the suite ${members.suite}, and the key of ${suite}`);
}

export interface Holder {
  readonly content: Content;
  readonly options: { committedMessages: readonly Uint8Array[]; proverBlind: Uint8Array };
}

/** `commitment` is the one that the credential was issued for, if any. */
export function readHolder(
  source: Source | undefined,
  commitment: Uint8Array | undefined,
): Holder | undefined {
  if (source === undefined) {
    if (commitment)
      throw invalid('the credential was issued for a commitment, and needs its holderSecret');
    return undefined;
  }
  if (!commitment)
    throw invalid('the credential was issued without a commitment, and takes no holderSecret');
  const members = readDocument(source, 'bbs-holder-secret', [
    'commitment',
    'fields',
    'messages',
    'proverBlind',
  ]);
  if (!equalBytes(bytesAt(members.commitment, 'commitment'), commitment)) {
    throw invalid(
      'the holderSecret is that of another commitment than this credential was issued for',
    );
  }
  const content = contentAt(members);
  const proverBlind = bytesAt(members.proverBlind, 'proverBlind');
  return { content, options: { committedMessages: messagesOf(content), proverBlind } };
}
