// The messages of "Lookups" in the protocol.

import { utf8ToBytes } from '@ptk/core';
import { failed, invalid, joinBytes } from '@ptk/core/internal';
import { readSignatures, type Signature, writeSignatures } from '../signatures.js';
import { nodesFor, readTree, writeTree } from '../tree/encoding.js';
import type { Tree } from '../tree/tree.js';
import { VRF_PROOF_SIZE } from '../vrf.js';
import { parse, u8, u32, u64, vec8, vec16 } from '../wire.js';
import { type Change, readChange, readVersion } from './changes.js';
import { type Head, readHead } from './heads.js';
import { readName } from './names.js';
import { type Quorum, readQuorum, writeQuorum } from './quorum.js';

/** The most versions in a reply. */
export const PAGE = 64;

export interface Query {
  readonly name: string;
  readonly from: number;
  readonly known: number;
  readonly witnesses: Quorum | undefined;
}

export const writeQuery = ({ name, from, known, witnesses }: Query): Uint8Array =>
  joinBytes([
    vec8(utf8ToBytes(name)),
    u32(from),
    u64(known),
    ...(witnesses ? [u8(1), writeQuorum(witnesses)] : [u8(0)]),
  ]);

export const parseQuery = (bytes: Uint8Array): Query =>
  parse(bytes, 'the query', invalid, (reader) => ({
    name: readName(reader),
    from: readVersion(reader),
    known: reader.u64(),
    witnesses: reader.list(reader.u8(), 1, () => readQuorum(reader))[0],
  }));

export interface Version<C = Change> {
  readonly vrfProof: Uint8Array;
  readonly epoch: number;
  readonly time: number;
  readonly opening: Uint8Array;
  readonly change: C;
}

export interface Reply<C = Change> {
  readonly head: Head;
  readonly signatures: readonly Signature[];
  readonly versions: readonly Version<C>[];
  /** For the version after the last. */
  readonly vrfProof: Uint8Array;
  readonly tree: Tree;
}

export const writeReply = ({ head, signatures, versions, vrfProof, tree }: Reply<Uint8Array>) =>
  joinBytes([
    head.bytes,
    writeSignatures(signatures),
    u8(versions.length),
    ...versions.flatMap((each) => [
      each.vrfProof,
      u64(each.epoch),
      u64(each.time),
      each.opening,
      vec16(each.change),
    ]),
    vrfProof,
    writeTree(tree),
  ]);

export const parseReply = (bytes: Uint8Array, id: Uint8Array): Reply =>
  parse(bytes, "the directory's reply", failed, (reader) => {
    const [head, signatures] = [readHead(reader, id), readSignatures(reader)];
    const versions = reader.list(reader.u8(), PAGE, () => ({
      vrfProof: reader.take(VRF_PROOF_SIZE),
      epoch: reader.u64(),
      time: reader.u64(),
      opening: reader.take(32),
      change: reader.inner(reader.u16(), readChange),
    }));
    const vrfProof = reader.take(VRF_PROOF_SIZE);
    return {
      head,
      signatures,
      versions,
      vrfProof,
      tree: readTree(reader, nodesFor(versions.length + 1)),
    };
  });
