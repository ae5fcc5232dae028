// One case of scale.js, in a process of its own so that the memory is the case's.
import { readFileSync, writeFileSync } from 'node:fs';
import { PtkError } from '@ptk/core';
import { inTurns } from './report.js';

const [url, name] = process.argv.slice(2);
const { make, read, size, over } = await (await import(url)).cases[name]();

async function time(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

const status = (field) =>
  1024 * readFileSync('/proc/self/status', 'utf8').match(`${field}:\\s*(\\d+)`)[1];

/** By how many bytes the resident size rises. Only Linux can start its peak anew. */
async function peak(work) {
  if (process.platform !== 'linux') return 0;
  globalThis.gc();
  writeFileSync('/proc/self/clear_refs', '5');
  const before = status('VmRSS');
  await work();
  return Math.max(0, status('VmHWM') - before);
}

async function refuse(input) {
  try {
    await read(input);
  } catch (error) {
    if (error instanceof PtkError) return;
    throw error;
  }
  throw new Error(`${name}: input past the limit was accepted`);
}

const inputs = [await make(size), await make(10 * size)];
await read(inputs[0]);
const memory = [await peak(() => read(inputs[0])), await peak(() => read(inputs[1]))];
// One short reading would mostly escape the collection of its garbage, and a long one never.
async function tenSmall() {
  for (let i = 0; i < 10; i++) await read(inputs[0]);
}
const times = await inTurns(5, [
  async () => (await time(tenSmall)) / 10,
  () => time(() => read(inputs[1])),
]);
const excess = await over?.();
const refusal = over && (await time(() => refuse(excess)));
console.log(JSON.stringify({ times, memory, refusal }));
