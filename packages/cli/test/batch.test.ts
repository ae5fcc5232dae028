import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { loadVrf } from '@ptk/vrf';
import { expect, onTestFinished, test } from 'vitest';
import { SAVED_AS } from '#support/text';
import { bytes, hex, utf8 } from '#support/vectors';
import { BIN, failure, jsonLines, workspace } from './workspace.js';

const PROVE = 'prove --key key.jwk --batch';

function start(folder, command) {
  const child = spawn(process.execPath, [BIN, 'vrf', ...command.split(' ')], { cwd: folder });
  child.stdin.on('error', () => {});
  onTestFinished(() => void child.kill());
  return child;
}

test('threads keep the order, and a bad line loses no other', async () => {
  const { vrf, write, read } = workspace();
  const lines = Array.from({ length: 1500 }, (_, i) => ` input ${i} `);
  write('in.txt', Buffer.from(lines.with(699, 'caf\xe9').join('\n'), 'latin1'));
  expect(vrf(`${PROVE} in.txt --jobs 3 --out out.jsonl`)).toEqual(
    failure(2, /line 700: .*\n.*1 of 1500 lines failed/),
  );
  expect(vrf(`${PROVE} in.txt --jobs 1`).stdout).toBe(read('out.jsonl'));

  const records = jsonLines(read('out.jsonl'));
  expect(records[699]).toEqual({
    line: 700,
    code: 'ERR_PTK_INVALID_INPUT',
    error: expect.any(String),
  });
  const good = records.toSpliced(699, 1);
  expect(good.map(({ input }) => input)).toEqual(
    lines.toSpliced(699, 1).map((line) => hex(utf8(line))),
  );
  const { verify } = await loadVrf();
  for (const r of good)
    expect(hex(verify(bytes(r.publicKey), bytes(r.input), bytes(r.proof)))).toBe(r.output);

  const verified = vrf('verify --batch out.jsonl --jobs 3');
  expect(verified.status).toBe(2);
  expect(jsonLines(verified.stdout).map(({ output }) => output)).toEqual(
    records.map(({ output }) => output),
  );
});

test('with --json, a batch names the file that it went to', () => {
  const { vrf, read } = workspace();
  const { stdout } = vrf(`${PROVE} - --out out.jsonl --json`, { input: 'a\nb\n' });
  expect(JSON.parse(stdout)).toEqual({ out: 'out.jsonl' });
  expect(jsonLines(read('out.jsonl'))).toHaveLength(2);
});

test.each(Object.entries(SAVED_AS))('a batch saved as %s gives the same', (_, save) => {
  const { vrf, read } = workspace();
  const proofs = read('proofs.jsonl');
  expect(vrf(`${PROVE} -`, { input: save(read('entries.txt')) })).toEqual({
    status: 0,
    stdout: proofs,
    stderr: '',
  });
  const verdicts = jsonLines(vrf('verify --batch -', { input: save(proofs) }).stdout);
  expect(verdicts).toEqual(jsonLines(proofs).map(({ output }) => ({ valid: true, output })));
});

test('--hex-lines takes bytes', () => {
  const { vrf, read } = workspace();
  const [good, bad] = jsonLines(
    vrf(`${PROVE} - --hex-lines`, { input: '0x616E6E\n\nann\n' }).stdout,
  );
  expect([good, bad.line]).toEqual([jsonLines(read('proofs.jsonl'))[0], 3]);
});

test('verify reports each failure by its line, and exits 1 if a proof is among them', () => {
  const { vrf, read } = workspace();
  const [a, b] = jsonLines(read('proofs.jsonl'));
  const lines = [
    a,
    { ...a, proof: b.proof },
    { ...a, output: b.output },
    { ...a, suite: 'ed25519-tai' },
    { ...a, input: 'ann' },
    null,
  ];
  const input = `${lines.map((line) => JSON.stringify(line)).join('\n')}\n\n{\n${JSON.stringify(b)}`;
  const { status, stdout, stderr } = vrf('verify --batch -', { input });
  expect(jsonLines(stdout)).toMatchObject([
    { valid: true },
    { line: 2, valid: false, code: 'ERR_PTK_VERIFICATION_FAILED' },
    { line: 3, valid: false, error: expect.stringMatching(/stated output/) },
    { line: 4, valid: false, holdsUnder: 'ed25519-ell2' },
    { line: 5, valid: false, error: '"input" is not hex' },
    { line: 6, valid: false, error: 'not a JSON object' },
    { line: 8, valid: false, error: expect.stringMatching(/^the text is not valid JSON/) },
    { valid: true, output: b.output },
  ]);
  expect([status, stderr.match(/line \d+/g).length]).toEqual([1, 6]);
});

test('--public-key holds a batch to one key and one suite', () => {
  const { vrf, write, read } = workspace();
  write('bare', '9d'.repeat(32));
  const [tai, sswu] = ['p256-tai', 'p256-sswu'].map(
    (suite) => vrf(`prove --key bare --suite ${suite} --batch -`, { input: 'x' }).stdout,
  );
  const verify = `verify --batch - --public-key ${JSON.parse(tai).publicKey}`;
  const pinned = vrf(`${verify} --suite p256-tai`, { input: tai + sswu + read('proofs.jsonl') });
  expect(jsonLines(pinned.stdout).map(({ valid }) => valid)).toEqual([
    true,
    ...Array(6).fill(false),
  ]);
  expect(pinned.status).toBe(1);

  // With no suite named, the lines still don't choose it.
  const draft = vrf('prove --key bare --suite ed25519-draft03 --batch -', { input: 'x' }).stdout;
  for (const input of [tai, draft]) {
    const { publicKey, suite } = JSON.parse(input);
    const { status, stdout } = vrf(`verify --batch - --public-key ${publicKey}`, { input });
    expect([status, JSON.parse(stdout).holdsUnder]).toEqual([1, suite]);
  }
  expect(vrf('verify --batch - --public-key public.jwk', { input: tai }).status).toBe(1);
});

test('a deeply nested or repeated member costs only its own line', () => {
  const { vrf, read } = workspace();
  const [good] = read('proofs.jsonl').split('\n');
  const prefixed = (member) => `{${member},${good.slice(1)}`;
  const deep = `"winners":${'['.repeat(20_000)}${']'.repeat(20_000)}`;
  const lines = [deep, '"outpu\\u0074":"00"', '"note":{"a":"\\":{"}'].map(prefixed);
  expect(jsonLines(vrf('verify --batch -', { input: lines.join('\n') }).stdout)).toMatchObject([
    { line: 1, error: 'the text is over the limit of 512 levels of nesting' },
    { line: 2, error: 'the text has the member "output" twice' },
    { valid: true },
  ]);
});

test('an empty batch is not a pass', () => {
  expect(workspace().vrf('verify --batch -', { input: '\n' })).toEqual(failure(2, /no lines/));
});

test('a line is answered before the input ends, and an interrupted --out leaves nothing', async () => {
  const { folder } = workspace();
  const files = readdirSync(folder);
  const piped = start(folder, `${PROVE} -`);
  piped.stdin.write('ann\n');
  expect(JSON.parse((await once(piped.stdout, 'data'))[0]).input).toBe('616e6e');

  const saving = start(folder, `${PROVE} - --out out.jsonl`);
  saving.stdin.write('ann\n');
  await expect.poll(() => readdirSync(folder).length, { timeout: 60_000 }).toBe(files.length + 1);
  saving.kill('SIGINT');
  expect(await once(saving, 'exit')).toEqual([null, 'SIGINT']);
  expect(readdirSync(folder)).toEqual(files);
});

test('reading waits for a slow reader, and stops quietly when that leaves', async () => {
  const child = start(workspace().folder, `${PROVE} - --jobs 2`);
  const block = `${'x'.repeat(1023)}\n`.repeat(64);
  let taken = 0;
  const feed = () => child.stdin.write(block, (error) => error || (++taken < 1000 && feed()));
  feed();
  await once(child.stdout, 'readable');
  await setTimeout(2000);
  expect(taken).toBeLessThan(40);
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
  expect([status, stderr.join('')]).toEqual([2, '']);
});
