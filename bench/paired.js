// ptk beside the bare node:crypto calls that it makes, where the ratio is near 1 and drift would hide it.
import { duration, goal } from './goals.js';
import { inTurns, median } from './report.js';

/** The ms of one call of each, and the median of the rounds' ratios, which a slow spell spares. */
export async function beside(ours, peer, { rounds, calls }) {
  const ratios = [];
  let last;
  const times = await inTurns(rounds, [
    async () => {
      const start = performance.now();
      for (let i = 0; i < calls; i++) await ours(i);
      last = (performance.now() - start) / calls;
      return last;
    },
    () => {
      const start = performance.now();
      for (let i = 0; i < calls; i++) peer();
      const time = (performance.now() - start) / calls;
      ratios.push(time / last);
      return time;
    },
  ]);
  return { times, speed: median(ratios) };
}

export const kept = (name, { times, speed }, atLeast) =>
  goal(name, speed, {
    atLeast,
    ptk: duration(times[0]),
    beside: `\`node:crypto\`, ${duration(times[1])}`,
  });
