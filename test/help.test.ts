import { expect, test } from 'vitest';
import { shell } from '#support/shell';
import { readJson } from '../scripts/generate/packages.js';

test("the examples in the commands' help", () => {
  const { commands } = readJson('packages/cli/oclif.manifest.json');
  const order = [
    ...['keygen', 'prove', 'verify', 'draw', 'verify-draw'].map((name) => `vrf:${name}`),
    ...['hash', 'hkdf', 'hmac', 'group:list', 'group:hash', 'vectors:generate', 'vectors:check'],
    ...['generate', 'public', 'convert', 'inspect'].map((name) => `key:${name}`),
    ...['encrypt', 'decrypt', 'inspect', 'wrap', 'unwrap'].map((name) => `jwe:${name}`),
    ...['keygen', 'sign', 'verify', 'prove', 'verify-proof', 'commit'].map((name) => `bbs:${name}`),
    ...`create import list add promote rotate disable enable destroy public export templates encrypt decrypt
  sign verify mac verify-mac prf sign-jwt verify-jwt wrap unwrap sign-credential vrf-prove vrf-verify
  oprf-public oprf-blind-evaluate oprf-evaluate change-passphrase`
      .split(/\s+/)
      .map((name) => `kms:${name}`),
    ...'keygen public blind blind-evaluate finalize evaluate update-token update'
      .split(' ')
      .map((name) => `oprf:${name}`),
    'token:keygen',
    ...['split', 'combine', 'inspect'].map((name) => `share:${name}`),
    ...'keygen encrypt add subtract multiply decrypt allot unify'
      .split(' ')
      .map((name) => `share:blindfold:${name}`),
    ...'blind combine encrypt decrypt sign verify servers'
      .split(' ')
      .map((name) => `share:dcnet:${name}`),
    ...'init set delete grant list show commit publish evidence get verify revoke'
      .split(' ')
      .map((name) => `claims:${name}`),
  ];
  // They need a server, so token.test.ts and directory.test.ts in packages/cli/test run them.
  const served = [
    'token:serve',
    'token:fetch',
    'token:retire',
    ...Object.keys(commands).filter((id) => id.startsWith('directory:')),
  ];
  expect(Object.keys(commands).toSorted()).toEqual([...order, ...served].toSorted());
  const examples = order.flatMap((id) => commands[id].examples).join('\n');
  const printed = shell(
    `seq 5 | tee inputs.txt secret.bin > entries.txt\necho one > pass.txt\necho two > new-pass.txt\n${examples.replaceAll('<%= config.bin %>', 'ptk')}`,
  );
  expect(printed.match(/valid"?: ?true/g)).toHaveLength(17);
});
