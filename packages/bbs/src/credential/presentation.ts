// From the holder to a verifier.

import { toHex } from '@ptk/core';
import { assertOptions, assertWhole, invalid, quoted } from '@ptk/core/internal';
import {
  checkCount,
  optionalBytes,
  readIndexes,
  readPublicKey,
  readRevealed,
} from '../arguments.js';
import { loadBbs } from '../load.js';
import type { SuiteId } from '../types.js';
import {
  type Content,
  type Fields,
  isPlainObject,
  messageOf,
  readFields,
  sortedNames,
  type Value,
} from './content.js';
import {
  bytesAt,
  checkExpected,
  type Document,
  type Expected,
  headerMember,
  type Members,
  newDocument,
  onlyMembers,
  readDocument,
  type Source,
} from './document.js';
import { OPEN_OPTIONS, type OpenOptions, openCredential } from './signed.js';

type ShownMembers =
  | { readonly fields: Fields; readonly indexes: Readonly<Record<string, number>> }
  | { readonly messages: Readonly<Record<number, string>> };

const SHOWN_MEMBERS = ['fields', 'indexes', 'messages'];

export type Presentation = Document<'bbs-presentation'> &
  ShownMembers & {
    readonly header?: string;
    readonly issuerCount?: number;
    readonly committed?: ShownMembers;
    readonly proof: string;
  };

/** The revealed part of a `Content`. */
export type Shown = { readonly fields: Fields } | { readonly messages: Map<number, Uint8Array> };

/** The names of fields, or the indexes of raw messages, in any order. */
type Selection = readonly string[] | readonly number[];

export interface PresentOptions extends OpenOptions {
  readonly reveal: Selection;
  readonly revealCommitted?: Selection | undefined;
  readonly nonce?: Uint8Array | undefined;
}

export interface VerifyPresentationOptions extends Expected {
  readonly publicKey: Uint8Array;
  /** The verifier's own. A presentation does not carry it. */
  readonly nonce?: Uint8Array | undefined;
}

export async function presentCredential(
  credential: Source,
  options: PresentOptions,
): Promise<Presentation> {
  assertOptions(options, [...OPEN_OPTIONS, 'reveal', 'revealCommitted', 'nonce']);
  const { suite, content, signed, holder } = openCredential(credential, options);
  const issued = select(content, options.reveal, 'reveal');
  const given = { ...signed, nonce: optionalBytes(options.nonce, 'nonce'), reveal: issued.indexes };
  const common = {
    ...newDocument('bbs-presentation', suite),
    ...headerMember(signed.header),
    ...issued.members,
  };
  const { revealCommitted = [] } = options;
  if (!holder) {
    if (revealCommitted?.length !== 0)
      throw invalid('revealCommitted needs a credential that was issued for a commitment');
    const bbs = await loadBbs(suite);
    return { ...common, proof: toHex(await bbs.deriveProof(given)) };
  }
  const committed = select(holder.content, revealCommitted, 'revealCommitted');
  const bbs = await loadBbs(suite);
  const proof = await bbs.blind.deriveProof({
    ...given,
    ...holder.options,
    revealCommitted: committed.indexes,
  });
  return {
    ...common,
    issuerCount: signed.messages.length,
    committed: committed.members,
    proof: toHex(proof),
  };
}

/**
 * Returns what was revealed, or throws. `committed` is there if the credential was issued for a
 * commitment. The holder chose what is in it, and the issuer never saw it.
 */
export async function verifyPresentation(
  presentation: Source,
  options: VerifyPresentationOptions,
): Promise<Shown & { suite: SuiteId; header: Uint8Array; committed?: Shown }> {
  assertOptions(options, ['publicKey', 'suite', 'header', 'nonce']);
  const members = readDocument(presentation, 'bbs-presentation', [
    ...SHOWN_MEMBERS,
    'header',
    'issuerCount',
    'committed',
    'proof',
  ]);
  const { suite, issuerCount } = members;
  const { shown, revealed } = readShown(members);
  const proof = bytesAt(members.proof, 'proof');
  const header = checkExpected(members, options);
  const given = {
    publicKey: readPublicKey(options.publicKey),
    nonce: optionalBytes(options.nonce, 'nonce'),
    proof,
    header,
    revealed,
  };
  if (suite === 'bbs-plus' && options.suite === undefined) {
    // A stranger must not be able to make a verifier run the deprecated library.
    throw invalid(
      "the presentation is of bbs-plus; if that is the issuer's suite, name it as the suite",
    );
  }
  if (issuerCount === undefined && members.committed === undefined) {
    await (await loadBbs(suite)).verifyProof(given);
    return { suite, header, ...shown };
  }
  assertWhole(issuerCount, '"issuerCount"', 0);
  if (!isPlainObject(members.committed)) throw invalid('"committed" must be a JSON object');
  onlyMembers(members.committed, SHOWN_MEMBERS);
  const committed = readShown(members.committed);
  const { blind } = await loadBbs(suite);
  await blind.verifyProof({ ...given, issuerCount, revealedCommitted: committed.revealed });
  return { suite, header, ...shown, committed: committed.shown };
}

function select(
  content: Content,
  selection: Selection,
  option: string,
): { indexes: number[]; members: ShownMembers } {
  if ('messages' in content) {
    const indexes = readIndexes(selection, content.messages.length, option);
    const entries = indexes.map((i) => [i, toHex(content.messages[i] as Uint8Array)]);
    return { indexes, members: { messages: Object.fromEntries(entries) } };
  }
  if (!Array.isArray(selection)) throw invalid(`${option} must be an array of the names of fields`);
  const all = sortedNames(content.fields);
  const chosen = new Set<string>();
  for (const name of selection) {
    if (typeof name !== 'string')
      throw invalid(`${option} must be an array of the names of fields`);
    if (chosen.has(name)) throw invalid(`${option} has ${quoted(name)} twice`);
    if (!Object.hasOwn(content.fields, name)) {
      const known = all.slice(0, 20).map(quoted).join(', ') + (all.length > 20 ? ' and more' : '');
      throw invalid(
        `${option} has ${quoted(name)}, which is no field; the fields are ${known || 'none'}`,
      );
    }
    chosen.add(name);
  }
  const places = all.flatMap((name, i) => (chosen.has(name) ? [[name, i] as const] : []));
  const fields = Object.fromEntries(places.map(([name]) => [name, content.fields[name] as Value]));
  return {
    indexes: places.map(([, i]) => i),
    members: { fields, indexes: Object.fromEntries(places) },
  };
}

function readShown({ fields, indexes, messages }: Members): {
  shown: Shown;
  revealed: Map<number, Uint8Array>;
} {
  if (isPlainObject(messages) && fields === undefined && indexes === undefined) {
    const entries = Object.entries(messages);
    checkCount(entries.length);
    const pairs = entries.map(([index, hex]) => [
      /^(0|[1-9]\d*)$/.test(index) && Number(index),
      bytesAt(hex, 'messages'),
    ]);
    const revealed = readRevealed(pairs, '"messages"');
    return { shown: { messages: revealed }, revealed };
  }
  if (!isPlainObject(indexes) || messages !== undefined) {
    throw invalid(
      'a presentation has either "fields" and "indexes", or "messages", each a JSON object',
    );
  }
  const checked = readFields(fields);
  const names = sortedNames(checked);
  if (JSON.stringify(names) !== JSON.stringify(Object.keys(indexes).sort())) {
    throw invalid('"fields" and "indexes" must have the same names');
  }
  const pairs = names.map((name) => [indexes[name], messageOf(checked, name)]);
  return { shown: { fields: checked }, revealed: readRevealed(pairs, '"indexes"') };
}
