// The figures that have a target. They make the one table of docs/performance.md.
import { figure } from './report.js';

const goals = new Map();

/** A time in ms, with a unit that suits it. */
export function duration(ms) {
  if (ms < 0.1) return `${figure(1000 * ms)} µs`;
  return ms < 1000 ? `${figure(ms)} ms` : `${figure(ms / 1000)} s`;
}

/**
 * Records `value` against a target of `atLeast` or `atMost`, and returns both as a table's cell.
 * Without a target it only formats. Of several values under one name, the worst stands.
 */
export function goal(name, value, { atLeast, atMost, unit = 'x', ptk = '', beside = '' }) {
  const result = `${figure(value)}${unit}`;
  if (!atLeast && !atMost) return result;
  const margin = atLeast ? value / atLeast : atMost / value;
  const target = `${atLeast ? '≥' : '≤'} ${atLeast ?? atMost}${unit}${margin >= 1 ? '' : ', MISSED'}`;
  if (!(goals.get(name)?.margin < margin)) {
    goals.set(name, { margin, row: [name, ptk, beside, result, target] });
  }
  return `${result} (${target})`;
}

/** How many times as fast as `peer` ptk is, from the two times in ms. */
export const speedUp = (name, ours, theirs, peer, atLeast) =>
  goal(name, theirs / ours, {
    atLeast,
    ptk: duration(ours),
    beside: `${peer}, ${duration(theirs)}`,
  });

/** A figure for the table that has no target. */
export const fact = (name, result) => goals.set(name, { row: [name, '', '', result, 'None'] });

/** The rows that were recorded since the last call. */
export function takeGoals() {
  const rows = [...goals.values()].map(({ row }) => row);
  goals.clear();
  return rows;
}
