import { setTimeout as sleep } from 'node:timers/promises';

/** Runs `step` after each pause, until `stopped`. A step under way is let finish. */
export async function repeat(
  seconds: number,
  stopped: Promise<unknown>,
  step: () => Promise<unknown>,
): Promise<void> {
  const stop = new AbortController();
  const ended = stopped.finally(() => stop.abort());
  while (await sleep(1000 * seconds, true, { signal: stop.signal }).catch(() => false))
    await step();
  await ended;
}
