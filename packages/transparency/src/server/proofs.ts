// The routes that only read.
import { invalid, joinBytes } from '@ptk/core/internal';
import { damaged } from '../errors.js';
import { indexOf, vrfInput } from '../protocol/changes.js';
import { MAX_EPOCHS } from '../protocol/epochs.js';
import { nextInLink } from '../protocol/heads.js';
import { PAGE, parseQuery, type Version, writeReply } from '../protocol/lookups.js';
import { prune } from '../tree/tree.js';
import { u16, vec32 } from '../wire.js';
import type { Context } from './context.js';
import { KEYS, listVersions } from './records.js';
import { witnessedEpoch } from './witnesses.js';

/** A list of epochs ends once it has so many bytes. */
const ENOUGH = 4 * 2 ** 20;

export async function proveLookup(context: Context, request: Uint8Array): Promise<Uint8Array> {
  const { store, identity, heads, tiles } = context;
  const { name, from, known, witnesses } = parseQuery(request);
  const { epoch: newest } = await heads.progress();
  const { epoch, signatures } = witnesses
    ? await witnessedEpoch(store, witnesses, known, newest)
    : { epoch: newest, signatures: [] };

  const stored = (await listVersions(store, name, from, PAGE)).filter(
    (each) => each.epoch <= epoch,
  );
  const versions: Version<Uint8Array>[] = [];
  for (const each of stored) versions.push({ ...each, time: (await heads.get(each.epoch)).time });
  const next = await context.prove(vrfInput(identity.id, name, from + stored.length));
  const wanted = [...stored, { index: indexOf(next.output) }];
  const tree = prune(
    identity.id,
    await tiles.open(store, (await heads.get(epoch)).top, wanted),
    wanted,
  );
  return writeReply({
    head: await heads.signed(epoch),
    signatures,
    versions,
    vrfProof: next.proof,
    tree,
  });
}

export async function headAt({ heads }: Context, epoch: number): Promise<Uint8Array> {
  return (await heads.signed(Math.min(epoch, (await heads.progress()).epoch))).bytes.slice();
}

export async function proveLink({ heads }: Context, from: number, to: number): Promise<Uint8Array> {
  if (from > to || to > (await heads.progress()).epoch) {
    throw invalid('a link goes from one published epoch to a later one');
  }
  const link: Uint8Array[] = [];
  for (let epoch = to; epoch > from; ) {
    epoch = nextInLink(epoch, from);
    link.push((await heads.signed(epoch)).bytes);
  }
  return joinBytes([u16(link.length), ...link]);
}

export async function proveEpochs({ store, heads }: Context, from: number): Promise<Uint8Array> {
  const last = Math.min((await heads.progress()).epoch, from + MAX_EPOCHS - 1);
  const steps: Uint8Array[] = [];
  for (let epoch = from, size = 0; epoch <= last && size <= ENOUGH; epoch++) {
    const append = await store.get(KEYS.append(epoch));
    if (!append) throw damaged(`the proof of epoch ${epoch} is missing`);
    const step = joinBytes([(await heads.signed(epoch)).bytes, vec32(append)]);
    steps.push(step);
    size += step.length;
  }
  return joinBytes([u16(steps.length), ...steps]);
}
