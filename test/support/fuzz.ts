// Every parser's fuzz test. PTK_FUZZ multiplies the number of inputs, and PTK_SEED chooses them.
import { inspect, isDeepStrictEqual } from 'node:util';
import { PtkError } from '@ptk/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mutation } from './mutations';

const effort = Number(process.env.PTK_FUZZ ?? 1);

/** For `accepted`: every byte of the input is authenticated. */
export const never = () => expect.fail('a changed input was accepted');

/** For `accepted`: what can be changed, such as white space, makes no difference to the result. */
export const unchanged = (value, { original }) => expect(value).toEqual(original);

/** For `accepted`: a value has one encoding. */
export const canonical =
  (encode) =>
  async (value, { input }) =>
    expect(await encode(value)).toEqual(input);

const shown = (input) =>
  input instanceof Uint8Array
    ? Buffer.from(input).toString('hex')
    : inspect(input, { depth: null, maxArrayLength: null, maxStringLength: null });

/**
 * Changes valid `samples`, and holds `read` to its contract: it leaves its argument alone, and either
 * throws a PtkError or returns a value that `accepted(value, { input, sample, original })` finds right.
 * `original` is the sample's own value. Samples are plain data and the same in every run; a
 * function may make them. A `positional` sample is an object that only names a call's arguments.
 */
export function fuzz(name, { samples, read, accepted, positional = false, runs = 300 }) {
  test(`fuzzing ${name}`, { timeout: 300_000 * effort }, async () => {
    const valid = typeof samples === 'function' ? await samples() : samples;
    const originals = [];
    for (const sample of valid) originals.push(await read(sample));
    let refusals = 0;

    async function check(generate) {
      const pick = (bound) => generate(() => fc.noBias(fc.nat(2 ** 30))) % bound;
      const at = pick(valid.length);
      const sample = valid[at];
      let input = sample;
      do input = mutation(pick, input, { fixed: positional });
      while (pick(4) === 0);
      if (isDeepStrictEqual(structuredClone(input), structuredClone(sample))) return;

      const before = structuredClone(input);
      try {
        const [outcome] = await Promise.allSettled([(async () => read(input))()]);
        expect(isDeepStrictEqual(structuredClone(input), before), 'the argument stays').toBe(true);
        if (outcome.status === 'fulfilled') {
          await accepted(outcome.value, { input, sample, original: originals[at] });
        } else if (outcome.reason instanceof PtkError) refusals++;
        else throw outcome.reason;
      } catch (cause) {
        throw new Error(`sample ${at}, changed to ${shown(before)}`, { cause });
      }
    }

    const numRuns = Math.ceil(runs * effort);
    await fc.assert(fc.asyncProperty(fc.gen(), check), { numRuns, endOnFailure: true });
    expect(refusals, 'inputs refused').toBeGreaterThan(0);
  });
}
