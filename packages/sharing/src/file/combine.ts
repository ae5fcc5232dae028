import { equalBytes, type PtkError, toHex } from '@ptk/core';
import { assertOptions, checkLimit, failed, invalid, joinBytes } from '@ptk/core/internal';
import { shamir } from '../shamir.js';
import { damaged, type Header, MAX_SHARE_FILES, readHeader, seedField } from './header.js';
import { Reader, type Source } from './reader.js';
import { FULL_PLAINTEXT, FULL_SEGMENT, faultIn, segmentCipher } from './segments.js';

export interface CombineOptions {
  /** What messages call the shares, such as their paths. */
  readonly names?: readonly string[] | undefined;
  /**
   * With it, a damaged segment is taken from another share, and this is told once for each damaged
   * share. Without it, any damage is an error.
   */
  readonly onDamage?: ((error: PtkError) => void) | undefined;
}

interface Input {
  readonly name: string;
  readonly reader: Reader;
}

type Share = Input & Header;

/** Yields the secret in pieces, each authenticated. It is whole only once the generator has ended. */
export function combineStream(
  shares: readonly Source[],
  options: CombineOptions = {},
): AsyncGenerator<Uint8Array> {
  assertOptions(options, ['names', 'onDamage']);
  if (!Array.isArray(shares)) throw invalid('the shares must be an array');
  if (shares.length === 0) throw invalid('too few shares: none given');
  checkLimit('the number of shares', shares.length, MAX_SHARE_FILES, 'files');
  const { names, onDamage } = options;
  if (names !== undefined && !Array.isArray(names)) throw invalid('names must be an array');
  if (onDamage !== undefined && typeof onDamage !== 'function') {
    throw invalid('onDamage must be a function');
  }
  const inputs = Array.from(shares, (source, i) => {
    const name = names?.[i] ?? `shares[${i}]`;
    return { name, reader: new Reader(source, name) };
  });
  return pieces(inputs, onDamage);
}

export async function combine(
  shares: readonly Source[],
  options?: CombineOptions,
): Promise<Uint8Array> {
  const all: Uint8Array[] = [];
  for await (const piece of combineStream(shares, options)) all.push(piece);
  return joinBytes(all);
}

async function* pieces(inputs: readonly Input[], onDamage: CombineOptions['onDamage']) {
  try {
    // All at once: a stream that was never started has no one to hear its error, or to close it.
    const headers = await Promise.allSettled(
      inputs.map(({ reader, name }) => readHeader(reader, name)),
    );
    const shares = headers.map((header, i): Share => {
      if (header.status === 'rejected') throw header.reason;
      return { ...(inputs[i] as Input), ...header.value };
    });
    checkSet(shares);
    const { id, threshold, shares: count } = shares[0] as Share;
    const scheme = shamir(seedField(), { threshold, shares: count });
    const cipher = await segmentCipher(scheme.combine(shares.map(({ point }) => point)), id);
    yield* readBodies(shares, cipher.open, onDamage);
  } finally {
    await Promise.allSettled(inputs.map(({ reader }) => reader.close()));
  }
}

const listOf = (shares: readonly Share[]): string => shares.map(({ name }) => name).join(', ');

function groupBy(shares: readonly Share[], key: (share: Share) => string | number): Share[][] {
  const groups = new Map<string | number, Share[]>();
  for (const share of shares) groups.set(key(share), [...(groups.get(key(share)) ?? []), share]);
  return [...groups.values()];
}

function checkSet(shares: readonly Share[]): void {
  const splits = groupBy(shares, ({ id }) => toHex(id));
  if (splits.length > 1) {
    const sets = splits.map((set) => `(${listOf(set)})`).join(' and ');
    throw invalid(`mixed shares: these sets come from different splits: ${sets}`);
  }
  const same = groupBy(shares, ({ point }) => point.x).find(({ length }) => length > 1);
  if (same) throw invalid(`repeated share: ${listOf(same)} are each share ${same[0]?.point.x}`);
  const { threshold, shares: count } = shares[0] as Share;
  if (shares.length < threshold) {
    throw invalid(
      `too few shares: ${shares.length} given, and ${threshold} of the ${count} are needed`,
    );
  }
}

async function* readBodies(
  shares: readonly Share[],
  open: (number: number, segment: Uint8Array) => Promise<Uint8Array | undefined>,
  onDamage: CombineOptions['onDamage'],
): AsyncGenerator<Uint8Array> {
  const told = new Set<Share>();
  const [first, other] = [new Uint8Array(FULL_SEGMENT), new Uint8Array(FULL_SEGMENT)];

  for (let number = 0, isLast = false; !isLast; number++) {
    let good: { share: Share; segment: Uint8Array; plaintext: Uint8Array } | undefined;
    const faults = new Map<Share, PtkError>();
    for (const share of shares) {
      const segment = await share.reader.fill(good ? other : first);
      if (good && equalBytes(segment, good.segment)) continue;
      const plaintext = await open(number, segment);
      if (!plaintext) faults.set(share, damaged(share.name, faultIn(number, segment)));
      else if (!good) good = { share, segment, plaintext };
      else throw rewritten(good.share, share);
    }
    if (!good) {
      throw damaged(`every share (${listOf(shares)})`, `none has segment ${number + 1} intact`);
    }
    for (const [share, fault] of faults) {
      if (!onDamage) throw fault;
      if (!told.has(share)) onDamage(fault);
      told.add(share);
    }
    isLast = good.plaintext.length < FULL_PLAINTEXT;
    yield good.plaintext;
  }
}

const rewritten = (a: Share, b: Share): PtkError =>
  failed(
    `${a.name} and ${b.name} hold different secrets; someone who had enough shares rewrote one`,
  );
