import { PtkError } from '@ptk/core';
import { assertOptions, findById, hasCode, invalid } from '@ptk/core/internal';
import { toAnswer } from './answer.js';
import type { Check, CheckGroup } from './checks.js';
import { type Answer, type Implementation, loadOwn } from './implementation.js';
import type { Kind } from './kind.js';
import { KINDS } from './kinds/index.js';
import { readVectors } from './read.js';
import {
  type Counts,
  type Failure,
  type Problem,
  passOrThrow,
  type Report,
  type Row,
} from './report.js';

export interface VectorSource {
  /** What the report calls it. */
  readonly name: string;
  readonly contents: string | Uint8Array;
}

export interface CheckOptions {
  /** Only this suite. */
  readonly suite?: string | undefined;
  /** Only this back end of ptk. By default, every one that loads. */
  readonly backend?: string | undefined;
  /** Another implementation, in place of ptk. */
  readonly implementation?: Implementation | undefined;
  /** Called after each check, with the number done. */
  readonly onProgress?: ((done: number) => void) | undefined;
}

/** Failures are kept until they take so many characters as JSON. */
const ROOM_FOR_FAILURES = 2 ** 24;

/** Returns the report if something was checked and all held. Else throws a `VectorsError`. */
export async function checkVectors(
  files: Iterable<VectorSource> | AsyncIterable<VectorSource>,
  options: CheckOptions = {},
): Promise<Report> {
  const run = new Run(options);
  const list = Object(files);
  if (typeof files === 'string' || !(Symbol.iterator in list || Symbol.asyncIterator in list)) {
    throw invalid('the files must be a list of { name, contents }');
  }
  for await (const file of files) {
    if (typeof file?.name !== 'string') throw invalid('a file must be { name, contents }');
    const { name, contents } = file;
    let groups: CheckGroup[];
    try {
      groups = readVectors(contents, name);
    } catch (error) {
      if (!(error instanceof PtkError)) throw error;
      run.problems.push({ file: name, message: error.message });
      continue;
    }
    try {
      for (const group of groups) await run.checkGroup(name, group);
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      run.problems.push({ file: name, message: error.message });
      if (run.isOfAnother) break;
    }
  }
  return passOrThrow(run.report());
}

/** A request got no answer, so the rest of its file is not checked. */
class Stopped extends Error {}

class Run {
  readonly problems: Problem[] = [];
  readonly isOfAnother: boolean;
  readonly #loaded = new Map<string, Implementation | undefined>();
  readonly #failures: Failure[] = [];
  readonly #rows = new Map<string, Tally>();
  readonly #options: CheckOptions;
  readonly #suites: readonly unknown[] | undefined;
  readonly #backend: string | undefined;
  #done = 0;
  #room = ROOM_FOR_FAILURES;

  constructor(options: CheckOptions) {
    assertOptions(options, ['suite', 'backend', 'implementation', 'onProgress']);
    const { suite, backend, implementation, onProgress } = options;
    this.isOfAnother = implementation !== undefined;
    const isUsable =
      typeof implementation?.name === 'string' && typeof implementation.answer === 'function';
    if (this.isOfAnother && !isUsable) {
      throw invalid('an implementation must be { name, answer(request) }');
    }
    if (onProgress !== undefined && typeof onProgress !== 'function') {
      throw invalid('onProgress must be a function');
    }
    if (backend !== undefined && implementation) {
      throw invalid("give one of ptk's back ends or another implementation, not both");
    }
    const all = [...new Set(KINDS.flatMap(({ suites }) => suites))];
    const names = [...new Set(all.flatMap(({ backends }) => backends))];
    const backends = names.map((id) => ({ id, aliases: [] }));
    this.#options = { implementation, onProgress };
    this.#backend = backend === undefined ? undefined : findById('back end', backends, backend).id;
    if (suite !== undefined) {
      // One name can be a suite of several kinds, as secp256k1 is of groups and of keys.
      const { id } = findById('suite', all, suite);
      this.#suites = all.filter((other) => other.id === id);
    }
  }

  async checkGroup(file: string, group: CheckGroup): Promise<void> {
    const { implementation } = this.#options;
    if ('absentSuite' in group) {
      if (this.#suites) return;
      this.#skip(this.#row(group, group.absentSuite, 'none'), group.cases, 'not a suite of ptk');
      return;
    }
    const { kind, suite, checks } = group;
    if (this.#suites && !this.#suites.includes(suite)) return;
    for (const backend of implementation ? [implementation.name] : suite.backends) {
      if (backend !== (this.#backend ?? backend)) continue;
      const row = this.#row(group, suite.id, backend);
      const subject = implementation ?? (await this.#own(kind, suite.id, backend));
      if (!subject) this.#skip(row, checks.length, 'does not load here');
      else for (const check of checks) await this.#check(file, row, subject, check);
    }
  }

  report(): Report {
    const order = (row: Row): number => KINDS.findIndex(({ id }) => id === row.kind);
    const rows = [...this.#rows.values()].sort(
      (a, b) => order(a) - order(b) || a.suite.localeCompare(b.suite, 'en'),
    );
    const total = (name: keyof Counts): number => rows.reduce((sum, row) => sum + row[name], 0);
    const counts = { passed: total('passed'), failed: total('failed'), skipped: total('skipped') };
    return { ...counts, rows, failures: this.#failures, problems: this.problems };
  }

  async #own(kind: Kind, suite: string, backend: string): Promise<Implementation | undefined> {
    const key = `${kind.id} ${suite} ${backend}`;
    if (!this.#loaded.has(key)) this.#loaded.set(key, await loadOwn(kind, suite, backend));
    return this.#loaded.get(key);
  }

  async #check(file: string, row: Tally, subject: Implementation, check: Check): Promise<void> {
    const { kind, suite, backend } = row;
    const { place, comment, operation, inputs } = check;
    let answer: Answer;
    try {
      answer = await subject.answer({ kind, suite, operation, inputs });
      if (this.isOfAnother) answer = toAnswer(answer, kind);
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      const isOfCase = !this.isOfAnother && hasCode(error, 'ERR_PTK_UNSUPPORTED');
      if (isOfCase) throw new Stopped(`${place} asks for what ptk lacks: ${reason}`);
      throw new Stopped(`stopped at ${place}, ${operation} of ${suite} on ${backend}: ${reason}`);
    }
    this.#options.onProgress?.(++this.#done);
    if ('unsupported' in answer) return this.#skip(row, 1, 'not supported');
    const differences = await compare(check, answer);
    row[differences.length === 0 ? 'passed' : 'failed']++;
    for (const difference of differences) {
      if (this.#room <= 0) break;
      const failure = { file, place, comment, suite, backend, operation, ...difference };
      this.#failures.push(failure);
      this.#room -= JSON.stringify(failure).length;
    }
  }

  #row({ kind, producer }: CheckGroup, suite: string, backend: string): Tally {
    const key = JSON.stringify([kind.id, suite, producer, backend]);
    const zero = { passed: 0, failed: 0, skipped: 0 };
    const row = this.#rows.get(key) ?? { kind: kind.id, suite, producer, backend, ...zero };
    this.#rows.set(key, row);
    return row;
  }

  #skip(row: Tally, count: number, note: string): void {
    row.skipped += count;
    row.note = note;
  }
}

type Tally = { -readonly [name in keyof Row]: Row[name] };
type Difference = Pick<Failure, 'field' | 'expected' | 'actual'>;

async function compare(
  { expected, view }: Check,
  answer: Exclude<Answer, { unsupported: true }>,
): Promise<Difference[]> {
  if ('reject' in answer) {
    const actual = `refused: ${answer.reject.slice(0, 500)}`;
    return expected ? [{ field: 'verdict', expected: 'accepted', actual }] : [];
  }
  if (!expected) return [{ field: 'verdict', expected: 'refused', actual: 'accepted' }];
  const outputs = view ? await view(answer.outputs) : answer.outputs;
  return Object.entries(expected)
    .map(([field, value]) => ({ field, expected: value, actual: outputs[field] ?? null }))
    .filter(({ expected, actual }) => JSON.stringify(expected) !== JSON.stringify(actual))
    .map((difference) => ({ ...difference, actual: bounded(difference) }));
}

/** An actual value is kept only to some length past the expected one, so a report fits its file. */
function bounded({ expected, actual }: Difference): Difference['actual'] {
  const most = JSON.stringify(expected).length + 2048;
  const text = typeof actual === 'string' ? actual : JSON.stringify(actual);
  // A plain slice would keep the whole string in memory.
  return text.length > most ? `${[...text.slice(0, most)].join('')}...` : actual;
}
