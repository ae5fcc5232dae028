import { execFileSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SAVED_AS } from '#support/text';
import { shipped } from '#support/vectors';
import { BIN, failure, workspace } from './workspace.js';

function setUp() {
  const space = workspace();
  function oprf(command, options) {
    const { status, stdout, stderr } = space.ptk(`oprf ${command}`, options);
    expect(status, stderr).toBe(0);
    return stdout;
  }
  return { ...space, oprf };
}

const recorded = (path, suite) => shipped(path).find((group) => group.suite === suite).cases[0];

test.each([
  ['oprf', 'P256-SHA256', 'oprf/circl.json'],
  ['voprf', 'ristretto255-SHA512', 'oprf/circl.json'],
  ['poprf', 'P384-SHA384', 'oprf/circl.json'],
  ['kpop', 'P256-SHA256', 'kpop/kpop-oprf.json'],
  ['pythia', 'virgil', 'pythia/virgil.json'],
])('%s on %s: a pipeline gives the recorded output', (mode, suite, path) => {
  const { oprf, folder, path: pathOf } = setUp();
  const c = recorded(path, `${mode}-${suite.toLowerCase()}`);
  const [input, info, output] = [
    c.password ?? c.inputs[0],
    c.tweak ?? c.info,
    c.deblinded ?? c.outputs[0],
  ];
  const terms = info === undefined ? '' : ` --info-hex=${info}`;
  oprf(`keygen --mode ${mode} --suite ${suite} --secret env:KEY --out k --public-out pub`, {
    env: { KEY: c.secretKey },
  });
  const script = `ptk() { "${process.execPath}" "${BIN}" oprf "$@"; }
    ptk blind --public-key pub --input-hex=${input}${terms} --state s | ptk blind-evaluate --key k${terms} | ptk finalize --state s`;
  expect(`${execFileSync('sh', ['-c', script], { cwd: folder })}`).toBe(`output: ${output}\n`);
  expect(JSON.parse(oprf(`evaluate --key k --input-hex=${input}${terms} --json`))).toEqual({
    outputs: [output],
  });
  for (const name of ['k', 's']) expect(statSync(pathOf(name)).mode & 0o777).toBe(0o600);
});

test.each([
  ['poprf', '--info 2027'],
  ['kpop', '--private-info'],
  ['pythia', '--info 2027'],
])('%s: files of version 1 still work', (mode, terms) => {
  const { oprf, read } = setUp();
  const [key, state] = [`--key oprf-${mode}-key.json`, `--state oprf-${mode}-state.json`];
  const expected = oprf(`evaluate ${key} --input alice --info 2027`);
  expect(oprf(`finalize ${state} --response oprf-${mode}-response.json`)).toBe(expected);
  const input = oprf(`blind-evaluate ${key} ${terms} --request oprf-${mode}-request.json`);
  expect(oprf(`finalize ${state}`, { input })).toBe(expected);
  expect(oprf(`public ${key}`)).toBe(read(`oprf-${mode}-public.json`));
});

test('keys are derived as others derive them', () => {
  const { oprf } = setUp();
  const [a, b] = [
    recorded('oprf/noble-curves.json', 'voprf-decaf448-shake256'),
    recorded('pythia/virgil.json', 'pythia-virgil'),
  ];
  const env = { A: a.seed, B: b.pythiaSecret, C: b.scopeSecret };
  expect(
    oprf(`keygen --suite decaf448 --seed env:A --key-info-hex ${a.keyInfo} --out a`, { env }),
  ).toContain(a.publicKey);
  expect(
    oprf(
      `keygen --mode pythia --suite virgil --seed env:B --scope-secret env:C --key-info-hex ${b.keyId} --out b`,
      { env },
    ),
  ).toContain(b.publicKey);
});

test('a batch is the same however it was saved, and has no blank line', () => {
  const { oprf, ptk, write } = setUp();
  const command = 'evaluate --key oprf-poprf-key.json --info 1';
  const expected = ['zoë', ' b'].map((input) => oprf(command, { input })).join('');
  const { 'blank lines': withBlanks, ...others } = SAVED_AS;
  for (const save of Object.values(others)) {
    write('inputs', save('zoë\n b\n'));
    expect(oprf(`${command} --batch inputs`)).toBe(expected);
  }
  expect(ptk(`oprf ${command} --batch -`, { input: withBlanks('a') })).toEqual(
    failure(2, /line 1: .*blank/),
  );
});

test('a wrong answer exits with 1, and wrong usage with 2', () => {
  const { oprf, ptk, read } = setUp();
  const finalize = (input) => ptk('oprf finalize --state oprf-poprf-state.json', { input });
  const answer = 'blind-evaluate --key oprf-poprf-key.json';
  expect(finalize(oprf(`${answer} --request oprf-poprf-request.json --info 2028`))).toEqual(
    failure(1, /proof/),
  );
  const input = oprf(
    'blind --public-key oprf-poprf-public.json --input alice --info 2027 --state other',
  );
  expect(finalize(oprf(`${answer} --info 2027`, { input }))).toEqual(failure(1, /another request/));
  expect(finalize(read('oprf-pythia-response.json'))).toEqual(failure(2, /"pythia"/));
  for (const [command, message] of [
    [`${answer} --request oprf-poprf-request.json`, /needs --info/],
    [`${answer} --request oprf-poprf-state.json --info 1`, /oprf-request/],
    [
      'blind-evaluate --key oprf-kpop-key.json --request oprf-kpop-request.json --info 1',
      /--private-info/,
    ],
    ['blind --input a --state s', /needs --public-key/],
    ['blind --mode oprf --input a --info 1 --state s', /takes no --info/],
    ['blind --mode oprf --input a --state other', /exists/],
    ['blind --public-key oprf-poprf-key.json --input a --info 1 --state s', /oprf-public-key/],
  ]) {
    expect(ptk(`oprf ${command}`)).toEqual(failure(2, message));
  }
});

test('update moves every line to the new key, or none', () => {
  const { oprf, ptk, read, path } = setUp();
  const [before, after] = ['key', 'key2'].map((name) =>
    oprf(`evaluate --key oprf-pythia-${name}.json --info a`, { input: 'hunter2' }).replace(
      'output: ',
      'fade,',
    ),
  );
  const update = 'update --token oprf-pythia-token.json --out';
  expect(oprf(`${update} moved`, { input: before + before })).toMatch(/^updated: 2\n/);
  expect(read('moved')).toBe(after + after);
  expect(
    oprf('update-token --key oprf-pythia-key.json --new-key oprf-pythia-key2.json --out t') +
      read('t'),
  ).toBe(read('oprf-pythia-token.json'));
  expect(ptk(`oprf ${update} none`, { input: `${before}bob,00\n` })).toEqual(failure(2, /line 2/));
  expect(ptk(`oprf ${update} none`, { input: `${before.trim()},${before}` })).toEqual(
    failure(2, /two values/),
  );
  expect(existsSync(path('none'))).toBe(false);
});

test("a damaged encrypted key is not handed to K-pop's clients", () => {
  const { ptk, read, write } = setUp();
  const key = JSON.parse(read('oprf-kpop-key.json'));
  write(
    'k',
    JSON.stringify({
      ...key,
      encryptedKey: key.encryptedKey.replace(/.$/, (digit) => (digit === '0' ? '1' : '0')),
    }),
  );
  expect(ptk('oprf public --key k')).toEqual(failure(2, /damaged/));
});

test('a key in a keyset answers as its file does', () => {
  const { oprf, ptk, write } = setUp();
  const keys = '--keyset k --cleartext';
  expect(
    ptk(`kms import --key oprf-poprf-key.json --template VOPRF_RISTRETTO255_SHA512 ${keys}`),
  ).toEqual(failure(2, /poprf/));
  ptk(`kms import --key oprf-poprf-key.json --template POPRF_RISTRETTO255_SHA512 ${keys}`);
  write('pub', ptk(`kms oprf-public ${keys}`).stdout);
  const request = oprf('blind --public-key pub --input alice --info 1 --state s');
  const input = ptk(`kms oprf-blind-evaluate ${keys} --info 1`, { input: request }).stdout;
  const expected = oprf('evaluate --key oprf-poprf-key.json --input alice --info 1');
  expect(oprf('finalize --state s', { input })).toBe(expected);
  expect(ptk(`kms oprf-evaluate ${keys} --input alice --info 1`).stdout).toContain(expected);
});
