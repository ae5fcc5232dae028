// ptk and a peer in pairs of short runs, for ratios so near 1 that the machine's drift would hide them.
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
    async () => {
      const start = performance.now();
      for (let i = 0; i < calls; i++) {
        const result = peer(i);
        if (result instanceof Promise) await result;
      }
      const time = (performance.now() - start) / calls;
      ratios.push(time / last);
      return time;
    },
  ]);
  return { times, speed: median(ratios) };
}

/** How much of the peer's speed ptk keeps. */
export const kept = (name, { times, speed }, atLeast, peer = '`node:crypto`') =>
  goal(name, speed, {
    atLeast,
    ptk: duration(times[0]),
    beside: `${peer}, ${duration(times[1])}`,
  });
