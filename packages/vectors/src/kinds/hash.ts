import { expandMessage } from '@ptk/group';
import { algorithms, getHash, getXof, type HashOptions } from '@ptk/hash';
import { defineKind, randomDst, randomMessage } from '../kind.js';

const optionsFor = (backend: string) => ({ backend }) as HashOptions;

export const hash = defineKind({
  id: 'hash',
  suites: algorithms.filter(({ kind }) => kind === 'hash'),
  load: (suite, backend) => getHash(suite, optionsFor(backend)),
  members: {
    message: 'bytes',
    digest: 'bytes',
    key: 'bytes',
    tag: 'bytes',
    secret: 'bytes',
    salt: 'bytes',
    info: 'bytes',
    length: 'integer',
    prk: 'bytes',
    okm: 'bytes',
    dst: 'bytes',
    uniformBytes: 'bytes',
  },
  operations: {
    digest: {
      inputs: ['message'],
      outputs: ['digest'],
      run: (H, { message }) => ({ digest: H.digest(message) }),
    },
    hmac: {
      inputs: ['key', 'message'],
      outputs: ['tag'],
      run: (H, { key, message }) => ({ tag: H.hmac(key, message) }),
    },
    hkdf: {
      inputs: ['secret', 'salt', 'info', 'length'],
      outputs: ['okm'],
      refuses: true,
      run: (H, args) => ({ okm: H.hkdf(args) }),
    },
    hkdfExtract: {
      inputs: ['secret', 'salt'],
      outputs: ['prk'],
      run: (H, args) => ({ prk: H.hkdfExtract(args) }),
    },
    hkdfExpand: {
      inputs: ['prk', 'info', 'length'],
      outputs: ['okm'],
      refuses: true,
      run: (H, args) => ({ okm: H.hkdfExpand(args) }),
    },
    expandMessage: {
      inputs: ['message', 'dst', 'length'],
      outputs: ['uniformBytes'],
      refuses: true,
      run: (H, { message, dst, length }) => ({
        uniformBytes: expandMessage(H, message, dst, length),
      }),
    },
  },
  samples(H, random, round) {
    const message = randomMessage(random, round);
    const length = 1 + (random(1)[0] as number);
    const derivation = { secret: random(32), salt: randomMessage(random, round), info: message };
    return [
      { message, key: randomMessage(random, round) },
      { ...derivation, length },
      { message, dst: randomDst(random, round), length },
      round % 2 === 0
        ? { ...derivation, length: 255 * H.size + 1, reject: 'length' }
        : { message, dst: random(0), length, reject: 'dst' },
    ];
  },
});

export const xof = defineKind({
  id: 'xof',
  suites: algorithms.filter(({ kind }) => kind === 'xof'),
  load: (suite, backend) => getXof(suite, optionsFor(backend)),
  members: {
    message: 'bytes',
    length: 'integer',
    key: 'bytes',
    digest: 'bytes',
    stream: 'bytes',
    dst: 'bytes',
    k: 'integer',
    uniformBytes: 'bytes',
  },
  operations: {
    digest: {
      inputs: ['message', 'length'],
      optional: ['key'],
      outputs: ['digest'],
      refuses: true,
      run: (H, { message, length, key }) => ({
        digest: H.create({ length, key }).update(message).read(length),
      }),
    },
    stream: {
      inputs: ['message', 'length'],
      optional: ['key'],
      outputs: ['stream'],
      run: (H, { message, length, key }) => ({
        stream: H.create({ key }).update(message).read(length),
      }),
    },
    expandMessage: {
      inputs: ['message', 'dst', 'length', 'k'],
      outputs: ['uniformBytes'],
      refuses: true,
      run: (H, { message, dst, length, k }) => ({
        uniformBytes: expandMessage(H, message, dst, length, k),
      }),
    },
  },
  samples(H, random, round) {
    const input = { message: randomMessage(random, round), length: 1 + (random(1)[0] as number) };
    const k = H.securityLevel;
    return [
      { ...input, dst: randomDst(random, round), k },
      ...(H.id.startsWith('blake2x') ? [{ ...input, key: random(H.size) }] : []),
      { ...input, dst: random(0), k, reject: 'dst' },
    ];
  },
});
