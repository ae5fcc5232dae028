// How the parsers grow with their input, and how soon they refuse what is past a limit.
//
// Each file in scale/ exports its cases by name. A case is an async function that gives
// { make(size), read(input), size } and, where the input has a stated limit, { over() }, which makes
// an input past it. `size` is in the case's own unit, and `read` is timed at it and at ten times it.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { duration, goal } from './goals.js';
import { figure, printTable } from './report.js';

const folder = new URL('scale/', import.meta.url);
const child = fileURLToPath(new URL('scale-case.js', import.meta.url));

/** Ten times the input, with room for caches and the garbage collector. */
const GROWTH = 20;

// glibc would reuse the memory of the small input's buffers, and map fresh pages only for the large one's.
const env = { ...process.env, MALLOC_MMAP_THRESHOLD_: `${2 ** 17}` };

/** PTK_SCALE names one file's cases. */
export async function run() {
  const rows = [];
  for (const file of readdirSync(folder)) {
    if (!file.startsWith(process.env.PTK_SCALE ?? '')) continue;
    const url = new URL(file, folder).href;
    for (const name of Object.keys((await import(url)).cases)) {
      const output = execFileSync(process.execPath, ['--expose-gc', child, url, name], { env });
      const { times, memory, refusal } = JSON.parse(output);
      rows.push([
        name,
        times.map(figure).join(', '),
        goal('Ten times the input, the worst of the parsers', times[1] / times[0], {
          atMost: GROWTH,
          ptk: duration(times[1]),
          beside: `the input, ${duration(times[0])}`,
        }),
        memory.map((bytes) => (bytes / 1e6).toFixed(1)).join(', '),
        refusal === undefined ? '' : figure(refusal),
      ]);
    }
  }
  printTable(['Reading 1x and 10x', 'ms', 'Growth', 'Peak memory, MB', 'Refusing, ms'], rows);
}
