// Keysets beside bare node:crypto, and the memory that a large file takes.
import { execFileSync } from 'node:child_process';
import * as crypto from 'node:crypto';
import { mkdtempSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Keyset, Kms } from '@ptk/kms';
import { goal } from './goals.js';
import { beside, kept } from './paired.js';
import { figure, PEAK, printTable, timeCalls } from './report.js';

const KEY = crypto.randomBytes(32);
const AD = crypto.randomBytes(16);
const MIB = 2 ** 20;

const micros = (ms) => figure(1000 * ms);

/** The peer: nonce || ciphertext || tag, written plainly. */
function seal(plaintext) {
  const nonce = crypto.randomBytes(12);
  const cipher = crypto.createCipheriv('aes-256-gcm', KEY, nonce).setAAD(AD);
  return Buffer.concat([nonce, cipher.update(plaintext), cipher.final(), cipher.getAuthTag()]);
}

function open(sealed) {
  const cipher = crypto.createDecipheriv('aes-256-gcm', KEY, sealed.subarray(0, 12)).setAAD(AD);
  const plaintext = cipher.setAuthTag(sealed.subarray(-16)).update(sealed.subarray(12, -16));
  cipher.final();
  return plaintext;
}

function check(plaintext, opened) {
  if (!plaintext.equals(opened)) throw new Error('wrong plaintext');
}

async function small(folder) {
  const plaintext = crypto.randomBytes(1024);
  const rows = [];
  async function measure(name, { encrypt, decrypt }, sealed, atLeast) {
    const bare = seal(plaintext);
    check(plaintext, await decrypt(sealed[0], AD));
    check(plaintext, open(bare));
    const cells = async (verb, ours, peer) => {
      // A round spans several garbage collections, so that each side pays for its own garbage.
      const result = await beside(ours, peer, {
        rounds: atLeast ? 15 : 3,
        calls: 25_000,
      });
      return [
        ...result.times.map(micros),
        kept(`AES-GCM on 1 KB, with 1 key or 100: ${verb}`, result, atLeast),
      ];
    };
    rows.push([
      name,
      ...(await cells(
        'encrypt',
        () => encrypt(plaintext, AD),
        () => seal(plaintext),
      )),
      ...(await cells(
        'decrypt',
        (i) => decrypt(sealed[i % sealed.length], AD),
        () => open(bare),
      )),
    ]);
  }

  // Decryption goes through one message under each key.
  let keyset = await Keyset.generate('AES256_GCM');
  const sealed = [await keyset.aead().encrypt(plaintext, AD)];
  await measure('1 key', keyset.aead(), sealed, 0.7);
  while (sealed.length < 100) {
    keyset = await keyset.rotate();
    sealed.push(await keyset.aead().encrypt(plaintext, AD));
  }
  await measure('100 keys', keyset.aead(), sealed, 0.7);

  for (const [name, store] of [
    ['memory', 'memory:'],
    ['SQLite', join(folder, 'store.sqlite')],
  ]) {
    const kms = await Kms.open({ store, passphrase: 'bench' });
    const { id } = await kms.import(keyset);
    const byId = { encrypt: kms.encrypt.bind(kms, id), decrypt: kms.decrypt.bind(kms, id) };
    await measure(`100 keys, by id in ${name}`, byId, sealed);
    await kms.close();
  }
  printTable(
    ['AES256_GCM, 1 KB, µs', 'Encrypt', 'node:crypto', 'Ratio', 'Decrypt', 'node:crypto', 'Ratio'],
    rows,
  );
}

const cut = (data, size) =>
  Array.from({ length: Math.ceil(data.length / size) }, (_, i) =>
    data.subarray(i * size, (i + 1) * size),
  );

async function pipe(chunks, stream, write = () => {}) {
  await ReadableStream.from(chunks).pipeThrough(stream).pipeTo(new WritableStream({ write }));
}

/** One cipher over the whole data, which cuts nothing and keeps nothing. */
function bareStream(chunks, tag) {
  const nonce = new Uint8Array(12);
  const cipher = tag
    ? crypto.createDecipheriv('aes-256-gcm', KEY, nonce).setAuthTag(tag)
    : crypto.createCipheriv('aes-256-gcm', KEY, nonce);
  for (const chunk of chunks) cipher.update(chunk);
  cipher.final();
  return tag ?? cipher.getAuthTag();
}

async function streaming() {
  const data = crypto.randomBytes(64 * MIB);
  const streams = (await Keyset.generate('AES256_GCM_HKDF_1MB')).streamingAead();
  const collect = async (input, stream) => {
    const pieces = [];
    await pipe([input], stream, (piece) => void pieces.push(piece));
    return Buffer.concat(pieces);
  };
  const sealed = await collect(data, streams.encrypt(AD));
  check(data, await collect(sealed, streams.decrypt(AD)));
  const bare = crypto.createCipheriv('aes-256-gcm', KEY, new Uint8Array(12)).update(data);
  const tag = bareStream([data]);

  async function cells(verb, atLeast, ours, peer) {
    const result = await beside(ours, peer, { rounds: 31, calls: 1 });
    const rates = result.times.map((ms) => figure((1000 * data.length) / MIB / ms));
    return [...rates, kept(`Streaming 64 MiB: ${verb}`, result, atLeast)];
  }
  const rows = [];
  for (const [size, target] of [[MIB, 0.6], [2 ** 16]]) {
    rows.push([
      `Chunks of ${size / 1024} KiB`,
      ...(await cells(
        'encrypt',
        target,
        () => pipe(cut(data, size), streams.encrypt(AD)),
        () => bareStream(cut(data, size)),
      )),
      ...(await cells(
        'decrypt',
        target,
        () => pipe(cut(sealed, size), streams.decrypt(AD)),
        () => bareStream(cut(bare, size), tag),
      )),
    ]);
  }
  printTable(
    [
      'AES256_GCM_HKDF_1MB, MiB/s',
      'Encrypt',
      'node:crypto',
      'Ratio',
      'Decrypt',
      'node:crypto',
      'Ratio',
    ],
    rows,
  );
}

/** For each template, how to make an output and how to check or open it. */
const OTHERS = {
  XCHACHA20_POLY1305: (keys) => keys.aead(),
  AES256_GCM_SIV: (keys) => keys.aead(),
  AES256_CTR_HMAC_SHA256: (keys) => keys.aead(),
  AES256_SIV: (keys) => keys.deterministicAead(),
  HMAC_SHA256_256BITTAG: (keys) => keys.mac(),
  AES256_CMAC: (keys) => keys.mac(),
  ED25519: (keys) => ({ ...keys.signer(), ...keys.verifier() }),
  ECDSA_P256: (keys) => ({ ...keys.signer(), ...keys.verifier() }),
  DHKEM_X25519_HKDF_SHA256_HKDF_SHA256_AES_256_GCM: (keys) => ({
    ...keys.hybridEncrypter(),
    ...keys.hybridDecrypter(),
  }),
  ECIES_P256_HKDF_HMAC_SHA256_AES128_GCM: (keys) => ({
    ...keys.hybridEncrypter(),
    ...keys.hybridDecrypter(),
  }),
};

async function others() {
  const message = crypto.randomBytes(1024);
  const rows = [];
  for (const [template, primitive] of Object.entries(OTHERS)) {
    const { encrypt, compute, sign, decrypt, verify } = primitive(await Keyset.generate(template));
    const make = () => (encrypt ?? compute ?? sign)(message);
    const output = await make();
    const take = () => (decrypt ? decrypt(output) : verify(output, message));
    check(message, await take());
    rows.push([template, ...(await timeCalls([make, take], { async: true })).map(micros)]);
  }
  printTable(['1 KB, µs', 'Encrypt, tag or sign', 'Decrypt or verify'], rows);
}

function largeFile(folder) {
  const bin = fileURLToPath(new URL('../bin/ptk.js', import.meta.url));
  function kms(...args) {
    const start = performance.now();
    const printed = execFileSync(
      process.execPath,
      ['--import', PEAK, bin, 'kms', ...args, '--keyset', 'keys.json'],
      { cwd: folder, encoding: 'utf8', env: { ...process.env, PTK_PASSPHRASE: 'bench' } },
    );
    const megabytes = (1024 * Number(printed.trim().split('\n').at(-1))) / 1e6;
    const verdict = goal('Peak memory for a file of 2 GiB', megabytes, {
      atMost: 200,
      unit: ' MB',
    });
    return [`ptk kms ${args[0]}`, figure((performance.now() - start) / 1000), verdict];
  }
  writeFileSync(join(folder, 'data'), '');
  truncateSync(join(folder, 'data'), 2 ** 31);
  kms('create', '--template', 'AES256_GCM_HKDF_1MB');
  const rows = [
    kms('encrypt', '--input-file', 'data', '--out', 'sealed'),
    kms('decrypt', '--input-file', 'sealed', '--out', 'copy'),
  ];
  if (statSync(join(folder, 'copy')).size !== 2 ** 31) throw new Error('wrong plaintext');
  printTable(['A file of 2 GiB', 'Seconds', 'Peak memory, MB'], rows);
}

export async function run() {
  const folder = mkdtempSync(join(tmpdir(), 'ptk-bench-'));
  try {
    await small(folder);
    await streaming();
    await others();
    largeFile(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
