// A kind is one family of vectors. Its table gives the format, the schema, the requests to another
// implementation, and ptk's own answers.
import { invalid } from '@ptk/core/internal';
import type { Decoded, MemberType, Values } from './members.js';

type Members = Readonly<Record<string, MemberType>>;
type Args<M extends Members> = { [name in keyof M]: Decoded[M[name]] };

export interface SuiteInfo {
  readonly id: string;
  readonly aliases: readonly string[];
  readonly backends: readonly string[];
}

export interface Operation<M extends Members = Members, Loaded = unknown> {
  readonly inputs: readonly (keyof M & string)[];
  /** Inputs that `run` may find undefined. */
  readonly optional?: readonly (keyof M & string)[];
  readonly outputs: readonly (keyof M & string)[];
  /** Whether there are inputs that it must refuse. */
  readonly refuses?: true;
  run(loaded: Loaded, args: Args<M>): Partial<Args<M>> | Promise<Partial<Args<M>>>;
}

/** A deterministic source of bytes. */
export type Random = (length: number) => Uint8Array;

export type Sample<M extends Members = Members> = Partial<Args<M>> & { reject?: string };

export type Flaw = string | undefined;

export interface Kind<M extends Members = Members, Loaded = unknown> {
  readonly id: string;
  readonly suites: readonly SuiteInfo[];
  readonly members: M;
  readonly operations: Readonly<Record<string, Operation<M, Loaded>>>;
  /** Whether ERR_PTK_UNSUPPORTED is a verdict on the inputs, and not a lack of the operation. */
  readonly refusesUnsupported?: true;
  /** What is wrong with an accepting case, where `run` would pass over a part of it. */
  flaw?(values: Values, suite: string): Flaw;
  load(suite: string, backend: string): Loaded | Promise<Loaded>;
  /** For `generateVectors`: the inputs of the cases of one round. Rounds count from 0. */
  samples?(loaded: Loaded, random: Random, round: number): Sample<M>[] | Promise<Sample<M>[]>;
}

/** Checks the types within a kind, and then hides them. */
export function defineKind<const M extends Members, Loaded>(kind: Kind<M, Loaded>): Kind {
  return kind as unknown as Kind;
}

export function zip<A, B>(left: readonly A[], right: readonly B[]): [A, B][] {
  if (left.length === right.length) return left.map((item, i) => [item, right[i] as B]);
  throw invalid('the two lists differ in length');
}

/** The first of `names` that the case has, though nothing reads it. */
export function unread(values: Values, ...names: string[]): Flaw {
  const name = names.find((each) => each in values);
  return name && `has ${name}, which takes part in no operation of this case`;
}

/** The first of `names` that is not as long as the list `first`. */
export function unpaired(values: Values, first: string, ...names: string[]): Flaw {
  const lengthOf = (name: string) => (values[name] as readonly unknown[] | undefined)?.length;
  const name = names.find((each) => each in values && lengthOf(each) !== lengthOf(first));
  return name && `must have as many ${name} as ${first}`;
}

/** A message that is empty in the first round, and of up to 255 bytes in the others. */
export function randomMessage(random: Random, round: number): Uint8Array {
  return random(round === 0 ? 0 : (random(1)[0] as number));
}

/** A tag that is too long to be used as it is in every third round. */
export function randomDst(random: Random, round: number): Uint8Array {
  return random(round % 3 === 2 ? 256 : 16);
}

export function withFlippedBit(bytes: Uint8Array, random: Random): Uint8Array {
  const [high = 0, low = 0, bit = 0] = random(3);
  const i = (256 * high + low) % bytes.length;
  return bytes.with(i, (bytes[i] as number) ^ (1 << (bit % 8)));
}
