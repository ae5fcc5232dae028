// JWE beside jose, and the memory that a large message takes.
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { decrypt, encrypt } from '@ptk/jwe';
import { generateKey } from '@ptk/keys';
import * as jose from 'jose';
import { goal, speedUp } from './goals.js';
import { figure, PEAK, printTable, timeCalls } from './report.js';

const HEADER = { alg: 'ECDH-ES+A256KW', enc: 'A256GCM' };
const TARGETS = { X25519: 2, 'P-256': 2 };
const IN_JOSE = ['X25519', 'P-256', 'P-384', 'P-521'];
const PAYLOAD = 100_000_000;

const time = (calls) => timeCalls(calls, { async: true, rounds: 7, time: 150 });

/** Each call of a decryption gets another message, so that nothing about an epk can be remembered. */
async function contenders(seal, open, plaintext) {
  const messages = [];
  for (let i = 0; i < 64; i++) messages.push(await seal());
  if (!plaintext.equals((await open(messages[0])).plaintext)) throw new Error('wrong plaintext');
  return [seal, (i) => open(messages[i % messages.length])];
}

async function speed() {
  const plaintext = randomBytes(1024);
  const rows = [];
  for (const curve of [...IN_JOSE, 'X448', 'secp256k1']) {
    const [key, from] = [await generateKey(curve), await generateKey(curve)];
    const [to, sender] = [key.toPublic(), from.toPublic()];
    const seal = () => encrypt(plaintext, { to, ...HEADER });
    const calls = [
      ...(await contenders(seal, (jwe) => decrypt(jwe, { keys: key }), plaintext)),
      ...(await contenders(
        () => encrypt(plaintext, { to, from }),
        (jwe) => decrypt(jwe, { keys: key, from: sender }),
        plaintext,
      )),
    ];
    if (IN_JOSE.includes(curve)) {
      const publicKey = await jose.importJWK(key.exportJwk(), HEADER.alg);
      const secretKey = await jose.importJWK(key.exportJwk({ secret: true }), HEADER.alg);
      const seal = () =>
        new jose.CompactEncrypt(plaintext).setProtectedHeader(HEADER).encrypt(publicKey);
      calls.push(
        ...(await contenders(seal, (jwe) => jose.compactDecrypt(jwe, secretKey), plaintext)),
      );
    }
    const times = await time(calls);
    const beside = (i) =>
      times[4 + i]
        ? [
            figure(times[i]),
            figure(times[4 + i]),
            speedUp(
              `1 KB on ${curve}: ${i ? 'decrypt' : 'encrypt'}`,
              times[i],
              times[4 + i],
              'jose',
              TARGETS[curve],
            ),
          ]
        : [figure(times[i]), '', ''];
    rows.push([curve, ...beside(0), ...beside(1), `${figure(times[2])}, ${figure(times[3])}`]);
  }
  printTable(
    ['JWE, 1 KB, ms', 'Encrypt', 'jose', 'Ratio', 'Decrypt', 'jose', 'Ratio', 'With ECDH-1PU'],
    rows,
  );
}

/** Both halves in one process, which holds the plaintext, the JWE and the result. */
const ROUND_TRIP = `
  import { readFileSync } from 'node:fs';
  import { decrypt, encrypt } from '@ptk/jwe';
  const [folder, options] = [process.argv[1], JSON.parse(process.argv[2])];
  const [data, key] = [readFileSync(folder + '/data'), readFileSync(folder + '/key.jwk', 'utf8')];
  const { plaintext } = await decrypt(await encrypt(data, { to: key, ...options }), { keys: key });
  if (!data.equals(plaintext)) throw new Error('wrong plaintext');`;

async function memory() {
  const folder = mkdtempSync(join(tmpdir(), 'ptk-bench-'));
  const at = (name) => join(folder, name);
  const root = fileURLToPath(new URL('..', import.meta.url));
  const peak = (...args) => {
    const printed = execFileSync(process.execPath, ['--import', PEAK, ...args], {
      cwd: root,
      encoding: 'utf8',
    });
    return (1024 * Number(printed)) / PAYLOAD;
  };
  try {
    writeFileSync(at('data'), randomBytes(PAYLOAD));
    const x25519 = (await generateKey('X25519')).exportJwk({ secret: true });
    const oct = { kty: 'oct', k: randomBytes(32).toString('base64url') };
    const rows = [
      [x25519, 'A256GCM', 'compact'],
      [x25519, 'A256CBC-HS512', 'general'],
      [x25519, 'XC20P', 'flattened'],
      [oct, 'A256GCM', 'compact'],
    ].map(([jwk, enc, format]) => {
      writeFileSync(at('key.jwk'), JSON.stringify(jwk));
      const ptk = (input, out, ...args) =>
        peak('bin/ptk.js', 'jwe', ...args, '--input-file', at(input), '--out', at(out), '--force');
      const peaks = [
        ptk('data', 'jwe', 'encrypt', '--to', at('key.jwk'), '--enc', enc, '--format', format),
        ptk('jwe', 'copy', 'decrypt', '--key', at('key.jwk')),
        peak('--input-type=module', '--eval', ROUND_TRIP, folder, JSON.stringify({ enc, format })),
      ];
      const name = `${jwk === oct ? 'A256KW' : 'X25519'}, ${enc}, ${format}`;
      return [
        name,
        ...peaks.map((value) =>
          goal('Peak memory for 100 MB, the worst of 12 ways', value, {
            atMost: 6,
            ptk: `${figure((value * PAYLOAD) / 1e6)} MB`,
            beside: 'the payload',
          }),
        ),
      ];
    });
    printTable(
      ['Peak memory for 100 MB', 'ptk jwe encrypt', 'ptk jwe decrypt', 'Library, both'],
      rows,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function run() {
  await speed();
  await memory();
}
