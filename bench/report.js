import { Bench } from 'tinybench';

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** Runs the contenders in turn, round after round, so that a slow spell hits them all. */
export async function inTurns(rounds, contenders) {
  const times = contenders.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, measure] of contenders.entries()) times[i].push(await measure());
  }
  return times.map(median);
}

export const ratio = (value) => `${value.toFixed(value < 1 ? 2 : 1)}x`;

/** In Markdown. */
export const formatTable = (header, rows) =>
  [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

export const printTable = (header, rows) => console.log(`\n${formatTable(header, rows)}`);

/**
 * The median time of one call of each function, in ms. Each gets `i`, which counts its calls, and
 * they run in turns for `rounds` rounds of `time` ms. With `async`, each call is awaited.
 */
export function timeCalls(functions, { rounds = 5, time = 100, async = false } = {}) {
  const contenders = functions.map((call) => {
    let i = 0;
    return async () => {
      const options = { time, iterations: 3, warmupTime: time / 10, warmupIterations: 1 };
      const bench = new Bench({ ...options, throws: true });
      if (async) await bench.add('call', () => call(i++), { async }).run();
      else bench.add('call', () => void call(i++), { async }).runSync();
      return bench.tasks[0].result.latency.p50;
    };
  });
  return inTurns(rounds, contenders);
}

/** Three significant digits. */
export const figure = (value) => `${Number(value.toPrecision(3))}`;

/**
 * For `node --import`: the process ends by printing its peak resident size, in KiB. On Linux,
 * `maxRSS` would count the size of its parent.
 */
export const PEAK = `data:text/javascript,${encodeURIComponent(`
  import { readFileSync } from 'node:fs';
  process.on('exit', () => console.log(process.platform === 'linux'
    ? readFileSync('/proc/self/status', 'utf8').match(/VmHWM:\\s*(\\d+)/)[1]
    : process.resourceUsage().maxRSS));`)}`;
