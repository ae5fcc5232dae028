import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { generateVectors } from '@ptk/vectors';
import { readVectorFiles, spawnImplementation } from '@ptk/vectors/node';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ptkError, root } from '#support/vectors';
import { alone, run, runJson } from './run.js';

const sample = await generateVectors({ suite: 'sha256', seed: 1, count: 1 });
const [{ message, digest }, , , refusedCase] = sample.groups[0].cases;

function start(command, timeout = 60_000) {
  const implementation = spawnImplementation(command, { timeout });
  onTestFinished(() => implementation.close());
  return { implementation };
}

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'ptk-exec-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** An adapter that runs `body` for each request. */
function adapter(body, timeout, folder = newFolder()) {
  const file = join(folder, 'adapter.cjs');
  writeFileSync(
    file,
    `require('node:readline').createInterface({ input: process.stdin }).on('line', (line) => {
      const { id } = JSON.parse(line), say = (answer) => console.log(JSON.stringify({ id, ...answer }));
      ${body}
    });`,
  );
  return start(`"${process.execPath}" "${file}"`, timeout);
}

test('the example adapter passes the shipped vectors that it supports', async () => {
  const options = start(`"${process.execPath}" "${root}examples/noble-adapter.js"`);
  const { outcome, failures, passed, skipped } = await run(readVectorFiles(), options);
  expect({ outcome, failures }).toEqual({ outcome: 'pass', failures: [] });
  expect(Math.min(passed, skipped)).toBeGreaterThan(300);
});

test('takes upper case, CRLF, blank lines and an answer in pieces', async () => {
  const text = JSON.stringify({ id: 1, outputs: { digest: digest.toUpperCase() }, reject: null });
  const options = adapter(`process.stdout.write('\\r\\n${text.slice(0, 9)}');
    setTimeout(() => process.stdout.write('${text.slice(9)}\\r\\n'), 20);`);
  expect((await runJson(alone(sample, 'sha256', { message, digest }), options)).outcome).toBe(
    'pass',
  );
});

test.each([
  ['refuses everything', "say({ reject: 'no' })", 'verdict'],
  ['gives no outputs', 'say({ outputs: {} })', 'digest'],
  ['gives a wrong one', "say({ outputs: { digest: '00' } })", 'digest'],
])('one that %s fails', async (_, body, field) => {
  const { outcome, failures } = await runJson(sample, adapter(body));
  expect([outcome, failures[0].field]).toEqual(['VERIFICATION_FAILED', field]);
});

test.each([
  [/exit status 3/, 'process.exit(3)'],
  [/is not valid JSON/, "console.log('starting')"],
  [/lacks the request's id/, "say({ id: 9, reject: 'no' })"],
  [/must have one of/, "say({ error: 'no' })"],
  [/must have one of/, "say({ reject: 'no', unsupported: true })"],
  [/as okm, which must be pairs/, 'say({ outputs: { okm: [1] } })'],
  [/member "reject" twice/, `console.log('{"id":1,"reject":null,"reject":"no"}')`],
  [/levels of nesting/, "console.log('['.repeat(2 ** 20))"],
  [/too much/, "setInterval(() => process.stdout.write('x'.repeat(2 ** 20)), 1)"],
])('%s is no refusal', async (problem, body) => {
  const report = await runJson(alone(sample, 'sha256', refusedCase), adapter(body));
  expect(report).toMatchObject({ outcome: 'INVALID_INPUT', passed: 0 });
  expect(report.problems[0].message).toMatch(problem);
});

test('one that hangs is stopped at the time limit, and ended', async () => {
  const folder = newFolder();
  const options = adapter(
    `require('node:fs').writeFileSync(__dirname + '/pid', String(process.pid)); for (;;);`,
    3000,
    folder,
  );
  const { problems } = await runJson(sample, options);
  expect(problems[0].message).toMatch(/digest of sha256 on exec: no answer within 3 s/);
  await options.implementation.close();
  const pid = Number(readFileSync(join(folder, 'pid'), 'utf8'));
  // Where nothing reaps an orphan, it stays as a zombie.
  const isRunning = () => {
    try {
      process.kill(pid, 0);
      return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
    } catch {
      return false;
    }
  };
  await vi.waitFor(() => expect(isRunning()).toBe(false), 10_000);
});

test.each([
  [
    'writes blank lines without end',
    "(function more() { process.stdout.write('\\n'.repeat(9999), more); })()",
  ],
  ['never ends its line', "setInterval(() => process.stdout.write(' '), 1)"],
  ['closes its output', "require('node:fs').closeSync(1)"],
])('one that %s is stopped at the time limit', async (_, body) => {
  const { problems } = await runJson(sample, adapter(body, 1000));
  expect(problems[0].message).toMatch(/no answer within 1 s/);
});

test('one that reads no input and outlives it is ended', async () => {
  const { implementation } = start(`"${process.execPath}" -e "setInterval(() => {}, 99)"`, 500);
  const large = alone(sample, 'sha256', { message: '00'.repeat(2 ** 21), digest });
  expect((await runJson(large, { implementation })).outcome).toBe('INVALID_INPUT');
  expect(await implementation.close()).toBeNull();
});

test('a command that the system refuses', () => {
  expect(() => spawnImplementation('a\0')).toThrow(ptkError('IO'));
});
