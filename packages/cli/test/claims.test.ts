import { execFile } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { BIN, failure, workspace } from './workspace.js';

function setUp() {
  const space = workspace();
  const claims = (command, options) => space.ptk(`claims ${command}`, options);
  function json(command, options) {
    const { status, stdout, stderr } = claims(`${command} --json`, options);
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  }
  return { ...space, claims, json };
}

const OWNER = '--owner a.claims';
const READER = '--reader claims-reader.jwk';

test('grant, read, revoke, and refuse the older copy', () => {
  const { claims, json, path, write } = setUp();
  const { chain } = json(`init ${OWNER}`);
  expect(statSync(path('a.claims')).mode & 0o777).toBe(0o600);
  json(`set phone ${OWNER}`, { input: '555\r\n' });
  json(`grant ${OWNER} ${READER} --label phone`);
  json(`commit ${OWNER} --out one.chain`);
  json(`evidence phone ${OWNER} ${READER} --out phone.evidence`);
  json(`publish ${OWNER} --out again.chain`);
  expect(claims(`show phone ${OWNER}`).stdout).toBe('555\r\n');
  const get = (flags) =>
    claims(`get phone --key claims-reader.jwk --chain ${chain} --from ${flags}`);
  for (const file of ['one.chain', 'again.chain', 'phone.evidence'])
    expect(get(file).stdout).toBe('555\r\n');

  expect(json(`revoke ${OWNER} ${READER}`).revoked).toEqual(['phone']);
  const { head } = json(`commit ${OWNER} --rotate --out two.chain`);
  expect(get('two.chain')).toEqual(failure(2, /block 2 has no claim "phone"/));
  expect(get(`one.chain --after ${head}`)).toEqual(failure(1, /older copy/));
  expect(claims(`verify --from claims.chain --chain ${chain}`)).toEqual(
    failure(1, /not the one expected/),
  );
  write('bad.chain', readFileSync(path('two.chain')).with(20, 1));
  expect(claims('verify --from bad.chain')).toEqual(failure(1, /block 0/));
});

test('a refusal changes nothing', () => {
  const { claims, json, path } = setUp();
  json(`init ${OWNER}`);
  const before = readFileSync(path('a.claims'));
  for (const [command, message] of [
    [`init ${OWNER}`, /exists/],
    [`commit ${OWNER} --out key.jwk`, /exists/],
    [`commit ${OWNER} --out a.claims --force`, /in use/],
    [`grant ${OWNER} ${READER} --label none`, /no claim/],
    [`grant ${OWNER} --reader public.jwk --label none`, /X25519/],
    [`revoke ${OWNER} ${READER}`, /no such grant/],
    [`set phone ${OWNER}`, /input is empty/],
    [`evidence phone ${OWNER} ${READER}`, /does not grant/],
    ['verify --from a.claims', /secret file/],
    ['list --owner missing', /claims init/],
    ['list --owner kms.sqlite', /not an owner's file/],
    ['list --owner key.jwk', /not a ptk store/],
  ]) {
    expect(claims(command), command).toEqual(failure(2, message));
  }
  expect(readFileSync(path('a.claims'))).toEqual(before);
});

test('commits at once make one chain, of an owner too large for one record', async () => {
  const { json, folder } = setUp();
  json(`init ${OWNER}`);
  for (let i = 0; i < 5; i++) json(`set large${i} ${OWNER}`, { input: Buffer.alloc(2 ** 20, i) });
  const commit = (i) =>
    promisify(execFile)(
      process.execPath,
      [BIN, ...`claims commit ${OWNER} --out ${i}.chain --json`.split(' ')],
      { cwd: folder },
    );
  const blocks = (await Promise.all([0, 1, 2].map(commit))).map(({ stdout }) => JSON.parse(stdout));
  const last = blocks.findIndex(({ number }) => number === 3);
  for (const { head } of blocks)
    expect(json(`verify --from ${last}.chain --after ${head}`).valid).toBe(true);
  expect(json(`list ${OWNER}`).claims).toHaveLength(5);
});

test('the samples of version 1 still open', () => {
  const { claims, json } = setUp();
  const { chain, head } = json('verify --from claims.chain');
  json('commit --owner claims-owner.sqlite --out next.chain');
  for (const file of ['claims.chain', 'next.chain']) {
    expect(
      claims(`get phone --from ${file} --chain ${chain} --after ${head} --key claims-reader.jwk`)
        .stdout,
    ).toBe('555-0100');
  }
});
