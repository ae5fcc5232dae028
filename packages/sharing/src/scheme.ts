import { assertOptions, assertWhole, invalid } from '@ptk/core/internal';

export interface Quorum {
  /** How many shares give the secret back. */
  readonly threshold: number;
  /** How many shares there are. */
  readonly shares: number;
}

/** Fewer than `threshold` shares tell nothing of the secret. Nothing shows that a share was changed. */
export interface Scheme<Secret, Share> extends Quorum {
  split(secret: Secret): Share[];
  combine(shares: readonly Share[]): Secret;
}

export const MAX_SHARES = 1024;

/** For the schemes that need every share. */
export function allOf(options: Pick<Quorum, 'shares'>): Quorum {
  assertOptions(options, ['shares']);
  assertWhole(options.shares, 'the number of shares', 2, MAX_SHARES);
  return { threshold: options.shares, shares: options.shares };
}

export function checkQuorum(quorum: Quorum, leastThreshold: number, mostShares: number): Quorum {
  assertOptions(quorum, ['threshold', 'shares']);
  const { threshold, shares } = quorum;
  assertWhole(shares, 'the number of shares', 2, mostShares);
  assertWhole(threshold, `for ${shares} shares, the threshold`, leastThreshold, shares);
  return { threshold, shares };
}

export function assertEnough(given: unknown, quorum: Quorum): asserts given is readonly unknown[] {
  if (!Array.isArray(given)) throw invalid('the shares must be an array');
  const { length } = given;
  if (length < quorum.threshold) {
    throw invalid(`too few shares: ${length} given, and ${quorum.threshold} are needed`);
  }
  if (length > quorum.shares) {
    throw invalid(`too many shares: ${length} given, and there are only ${quorum.shares}`);
  }
}
