// Nothing is lost, with real processes.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { Keyset, Kms } from '@ptk/kms';
import { updateKeysetFile } from '@ptk/kms/node';
import { describe, expect, onTestFinished, test } from 'vitest';
import { freshPostgres, hasPostgres } from '#support/postgres';
import { ptkError } from '#support/vectors';
import { CLEAR, MESSAGE, tempPath } from './helpers.js';

const ROTATOR = fileURLToPath(new URL('rotator.js', import.meta.url));
const master = await Keyset.generate('AES256_GCM');
const [kek, kekJson] = [master.aead(), await master.write(CLEAR)];
const first = await Keyset.generate('AES256_GCM');
const ciphertext = await first.aead().encrypt(MESSAGE);

async function inFile(format = 'json') {
  const path = tempPath('keys.json');
  fs.writeFileSync(path, await first.write({ kek, format }));
  return { args: ['file', path], path, read: () => Keyset.read(fs.readFileSync(path), { kek }) };
}

async function inStore(store) {
  const kms = await Kms.open({ store, kek });
  onTestFinished(() => kms.close());
  await kms.import(first, { id: 'key' });
  return { args: ['store', store], read: () => kms.get('key') };
}

function start({ args }, count) {
  const child = spawn(process.execPath, [ROTATOR, ...args, kekJson, `${count}`], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const ids = [];
  const lines = createInterface(child.stdout);
  lines.on('line', (line) => line === 'ready' || ids.push(Number(line)));
  return { child, ids, lines, ready: once(lines, 'line'), closed: once(child, 'close') };
}

/** The ids after the first, of a keyset that still opens the first key's ciphertext. */
async function addedIds({ read }) {
  const keyset = await read();
  expect(await keyset.aead().decrypt(ciphertext)).toEqual(MESSAGE);
  return keyset.keys.slice(1).map(({ keyId }) => keyId);
}

describe.for([
  { kind: 'a file', create: inFile, skip: false },
  { kind: 'SQLite', create: () => inStore(tempPath('kms.sqlite')), skip: false },
  { kind: 'PostgreSQL', create: async () => inStore(await freshPostgres()), skip: !hasPostgres },
])('in $kind', ({ kind, create, skip }) => {
  test('eight processes rotate at once', { skip }, async () => {
    const place = await create();
    const all = Array.from({ length: 8 }, () => start(place, 10));
    await Promise.all(all.map(({ ready }) => ready));
    for (const { child } of all) child.stdin.end();
    for (const { closed } of all) expect(await closed).toEqual([0, null]);
    const acknowledged = all.flatMap(({ ids }) => ids);
    expect(acknowledged).toHaveLength(80);
    expect((await addedIds(place)).toSorted()).toEqual(acknowledged.toSorted());
  });

  test('kill -9 loses no acknowledged key, and leaves no lock', { skip }, async () => {
    const place = await create();
    const acknowledged = [];
    for (const delay of [0, 1, 2, 3, 5, 8, 13, 21]) {
      const { child, ids, lines, ready, closed } = start(place, 1000);
      await ready;
      child.stdin.end();
      await once(lines, 'line');
      await sleep(delay);
      child.kill('SIGKILL');
      expect(await closed).toEqual([null, 'SIGKILL']);
      acknowledged.push(...ids);
      expect(await addedIds(place)).toEqual(expect.arrayContaining(acknowledged));
    }
  });

  // The store's own tests cover a full PostgreSQL.
  if (kind === 'PostgreSQL') return;
  test('a full disk leaves the keys whole', { skip: !fs.existsSync('/bin/sh') }, async () => {
    const place = await create();
    // Node ignores SIGXFSZ, so a write beyond the limit fails as it does on a full disk.
    const limited = ['-c', 'ulimit -f 48; exec "$@"', 'sh', process.execPath, ROTATOR];
    const { stdout, stderr } = spawnSync('/bin/sh', [...limited, ...place.args, kekJson, '1000'], {
      encoding: 'utf8',
    });
    expect(stderr).toMatch(/ERR_PTK_IO/);
    const acknowledged = stdout.split('\n').slice(1, -1).map(Number);
    expect(acknowledged.length).toBeGreaterThan(0);
    expect(await addedIds(place)).toEqual(acknowledged);
  });
});

describe('updateKeysetFile', () => {
  const rotate = (keyset) => keyset.rotate();

  test('keeps the format, the mode and a link, and clears what a killed process left', async () => {
    const { path, read } = await inFile('binary');
    fs.chmodSync(path, 0o640);
    fs.symlinkSync(path, `${path}.link`);
    fs.writeFileSync(`${dirname(path)}/.keys.json.tmp`, 'half');
    await updateKeysetFile(`${path}.link`, { kek }, rotate);
    expect(await addedIds({ read })).toHaveLength(1);
    expect(Keyset.inspect(fs.readFileSync(path))).toEqual({ format: 'binary', protection: 'kek' });
    expect(fs.statSync(path).mode & 0o777).toBe(0o640);
    expect(fs.readdirSync(dirname(path))).toEqual([
      '.keys.json.lock',
      'keys.json',
      'keys.json.link',
    ]);
  });

  test.runIf(process.getuid?.() === 0)(
    "root leaves the file and its lock to the file's owner",
    async () => {
      const { path } = await inFile();
      fs.chownSync(path, 2000, 3000);
      fs.chmodSync(path, 0o660);
      await updateKeysetFile(path, { kek }, rotate);
      for (const file of [path, `${dirname(path)}/.keys.json.lock`]) {
        const { uid, gid, mode } = fs.statSync(file);
        expect([uid, gid, mode & 0o777]).toEqual([2000, 3000, 0o660]);
      }
    },
  );

  test('a wrong key, or a change that fails, leaves the file as it was', async () => {
    const { path } = await inFile();
    const before = fs.readFileSync(path);
    await expect(updateKeysetFile(path, { kek: first.aead() }, rotate)).rejects.toEqual(
      ptkError('DECRYPTION_FAILED'),
    );
    for (const change of [(keyset) => keyset.destroy(keyset.primaryKeyId), () => undefined]) {
      await expect(updateKeysetFile(path, { kek }, change)).rejects.toEqual(
        ptkError('INVALID_INPUT'),
      );
    }
    expect(fs.readFileSync(path)).toEqual(before);
  });
});
