import { openStore } from '@ptk/store';
import { conformance } from '@ptk/store/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ptkError } from '#support/vectors';
import { DATABASES, open } from './places.js';

const unit = fc.constantFrom('a', '%', '\uffff', '\u{10000}', '\u{10ffff}');
const key = fc.string({ unit, minLength: 1, maxLength: 2 });
const range = fc.record({ prefix: key, after: key, limit: fc.nat(4) }, { requiredKeys: [] });
const step = fc.record({
  key,
  range,
  value: fc.option(fc.uint8Array({ maxLength: 100, size: 'max' }), { nil: undefined, freq: 3 }),
  read: fc.boolean(),
});
const history = fc.array(fc.record({ steps: fc.array(step), commit: fc.boolean() }));

const byBytes = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));

const listOf = (model, { prefix = '', after = '', limit = undefined }) =>
  [...model.keys()]
    .filter((key) => key.startsWith(prefix) && byBytes(key, after) > 0)
    .sort(byBytes)
    .slice(0, limit)
    .map((key) => ({ key, value: model.get(key) }));

const memory = { kind: 'memory', fresh: async () => 'memory:', skip: false };

describe.for([memory, ...DATABASES])('$kind', ({ fresh, skip }) => {
  for (const { name, run } of conformance) {
    test(name, { skip }, async () => {
      await expect(run(async () => openStore(await fresh()))).resolves.toBeUndefined();
    });
  }

  test('behaves as a Map does', { skip }, async () => {
    const store = await open(await fresh());
    const rollback = new Error('roll back');
    const property = fc.asyncProperty(history, async (transactions) => {
      await store.transaction(async (transaction) => {
        for (const { key } of await transaction.list()) await transaction.delete(key);
      });
      let committed = new Map();
      for (const { steps, commit } of transactions) {
        const model = new Map(committed);
        const ended = store.transaction(async (transaction) => {
          for (const { key, value, range, read } of steps) {
            expect(await transaction.get(key)).toEqual(model.get(key));
            await (value ? transaction.put(key, value) : transaction.delete(key));
            if (value) model.set(key, value);
            else model.delete(key);
            if (!read) continue;
            expect(await transaction.list(range)).toEqual(listOf(model, range));
            expect(await store.list(range)).toEqual(listOf(committed, range));
          }
          if (!commit) throw rollback;
        });
        expect(await ended.catch((error) => error)).toBe(commit ? undefined : rollback);
        if (commit) committed = model;
        expect(await store.list()).toEqual(listOf(committed, {}));
      }
    });
    await fc.assert(property, { numRuns: 20 });
  });
});

test('the suite fails a store that lists in the order of UTF-16', async () => {
  const faulty = async () => {
    const store = await openStore('memory:');
    const list = async (options) =>
      (await store.list(options)).sort((a, b) => (a.key < b.key ? -1 : 1));
    return { ...store, list };
  };
  const { run } = conformance.find(({ name }) => name.includes('UTF-8'));
  await expect(run(faulty)).rejects.toEqual(ptkError('VERIFICATION_FAILED', /^list\(.*expected/));
});
