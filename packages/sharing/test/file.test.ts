import { createCipheriv, createHash, hkdfSync, randomBytes } from 'node:crypto';
import { createReadStream, readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { combine, combineStream, inspect, split, splitStream } from '@ptk/sharing';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { ptkError, root, utf8 } from '#support/vectors';

const FULL = 2 ** 18;
const HEADER = 44 + 3 * 32 + 32;
const quorum = { threshold: 2, shares: 3 };
const same = (a, b) => expect(Buffer.compare(a, b)).toBe(0);
const flipped = (bytes, i) => bytes.with(i, bytes.at(i) ^ 1);
const sha256 = (...parts) => createHash('sha256').update(Buffer.concat(parts)).digest();

/** docs/sharing.md on node:crypto, with f(x) = 7 + 5x. `edit` may change each opening. */
function written(secret, edit = (opening) => opening) {
  const be = (n, size) => Buffer.from(n.toString(16).padStart(2 * size, '0'), 'hex');
  const start = (x) => Buffer.from([...utf8('PTKSHARE'), 1, 2, 3, x]);
  const openings = [1, 2, 3].map((x) => Buffer.concat([start(x), be(7 + 5 * x, 32)]));
  const commitments = Buffer.concat(openings.map((opening) => sha256(opening)));
  const id = sha256(start(0), commitments);
  const key = Buffer.from(hkdfSync('sha256', be(7, 32), id, 'ptk share 1', 32));
  const body = [];
  for (let i = 0; i * FULL <= secret.length; i++) {
    const gcm = createCipheriv('aes-256-gcm', key, be(i, 12));
    const sealed = [
      gcm.update(secret.subarray(i * FULL, (i + 1) * FULL)),
      gcm.final(),
      gcm.getAuthTag(),
    ];
    body.push(...sealed, sha256(id, be(i, 12), ...sealed).subarray(0, 16));
  }
  return openings
    .map(edit)
    .map((opening) => Buffer.concat([opening, commitments, sha256(opening, commitments), ...body]));
}

test('frozen shares of version 1 open', async () => {
  const shares = [1, 2, 3].map((x) => readFileSync(`${root}test/frozen/v1/frozen.${x}.share`));
  expect(await combine(shares)).toEqual(utf8('A frozen secret'));
});

test.each([0, 1, FULL - 1, FULL, FULL + 1, 2 * FULL])('a secret of %i bytes', async (size) => {
  const secret = randomBytes(size);
  const shares = await split(secret, quorum);
  same(await combine([shares[2], shares[0]]), secret);
  same(await combine(written(secret)), secret);
  expect(shares[0]).toHaveLength(written(secret)[0].length);
  expect(await inspect(shares[1])).toMatchObject({ version: 1, index: 2, ...quorum, size });
});

test('255 shares', async () => {
  const shares = await split(utf8('many'), { threshold: 200, shares: 255 });
  expect(await combine(shares.slice(55))).toEqual(utf8('many'));
});

test('chunks may end anywhere, and reuse their memory', async () => {
  const secret = randomBytes(FULL + 99);
  function* chunked(bytes, sizes) {
    const buffer = new Uint8Array(bytes.length);
    for (let [at, i] = [0, 0]; at < bytes.length; at += sizes[i++] ?? bytes.length) {
      const chunk = bytes.subarray(at, at + (sizes[i] ?? bytes.length));
      buffer.fill(0).set(chunk);
      yield buffer.subarray(0, chunk.length);
    }
  }
  await fc.assert(
    fc.asyncProperty(fc.array(fc.oneof(fc.nat(60), fc.nat(FULL))), async (sizes) => {
      const [a, b] = await split(chunked(secret, sizes), quorum);
      same(await combine([chunked(a, sizes), Readable.toWeb(Readable.from([b]))]), secret);
    }),
    { numRuns: 15 },
  );
});

test('too few, repeated and mixed shares each say so', async () => {
  const options = { threshold: 3, shares: 5 };
  const [[a, b, c], [, , other]] = [
    await split(utf8('x'), options),
    await split(utf8('x'), options),
  ];
  const names = ['a', 'b', 'c', 'd'];
  for (const [shares, message] of [
    [[], /too few/],
    [[a, b], /too few shares: 2 given, and 3 of the 5/],
    [[a, b, a], /repeated share: a, c are each share 1/],
    [[a, b, c, b], /repeated share: b, d/],
    [[a, other, b], /mixed shares.*\(a, c\) and \(b\)/],
    [[a, b, utf8('Hello')], /c is not a share file/],
    [[a, new Uint8Array(), c], /b is empty/],
  ]) {
    await expect(combine(shares, { names })).rejects.toEqual(ptkError('INVALID_INPUT', message));
  }
});

test('a change to any byte, a cut anywhere and an addition name the share', async () => {
  const [a, b] = await split(utf8('a secret'), quorum);
  const changes = [...a.keys()].flatMap((i) => [flipped(a, i), a.subarray(0, i || 1)]);
  for (const bad of [...changes, Buffer.concat([a, utf8('\n')])]) {
    for (const attempt of [
      () => combine([bad, b], { names: ['bad', 'good'] }),
      () => combine([b, bad], { names: ['good', 'bad'] }),
      () => inspect(bad, 'bad'),
    ]) {
      await expect(attempt()).rejects.toMatchObject({
        name: 'PtkError',
        message: expect.stringMatching(/^bad is .*damaged/),
      });
    }
  }
});

test('segments that are dropped or swapped show, even in every share', async () => {
  const shares = await split(randomBytes(2 * FULL), quorum);
  const segment = (share, i) =>
    share.subarray(HEADER + i * (FULL + 32), HEADER + (i + 1) * (FULL + 32));
  for (const order of [[0, 1], [1, 0, 2], [0, 2], []]) {
    const changed = shares.map((share) =>
      Buffer.concat([share.subarray(0, HEADER), ...order.map((i) => segment(share, i))]),
    );
    await expect(combine(changed)).rejects.toEqual(ptkError('VERIFICATION_FAILED', /every share/));
    await expect(inspect(changed[0])).rejects.toEqual(ptkError('VERIFICATION_FAILED'));
  }
});

test('a holder who mends the checksum is still found out', async () => {
  const [good] = written(utf8('true'));
  const [, forged] = written(utf8('true'), (opening) => Buffer.from(flipped(opening, -1)));
  await expect(combine([good, forged])).rejects.toEqual(
    ptkError('VERIFICATION_FAILED', /^shares\[1\] is damaged/),
  );
  const [, rewritten] = written(utf8('fake'));
  for (const options of [{}, { onDamage: () => {} }]) {
    await expect(combine([rewritten, good], options)).rejects.toEqual(
      ptkError('VERIFICATION_FAILED', /different secrets/),
    );
  }
});

test('onDamage takes each segment from a share that has it', async () => {
  const secret = randomBytes(2 * FULL + 5);
  const [a, b] = await split(secret, quorum);
  const onDamage = vi.fn();
  same(
    await combine([a.subarray(0, HEADER + FULL + 99), flipped(b, HEADER)], { onDamage }),
    secret,
  );
  expect(onDamage.mock.calls.map(([{ message }]) => message.slice(0, 20))).toEqual([
    'shares[1] is damaged',
    'shares[0] is damaged',
  ]);
  await expect(combine([flipped(a, -1), flipped(b, -1)], { onDamage })).rejects.toEqual(
    ptkError('VERIFICATION_FAILED'),
  );
});

test('sources are closed after an error, and their own errors pass', async () => {
  const [a] = await split(utf8('x'), quorum);
  const streams = [Readable.from([a, a]), Readable.from([a, a])];
  await expect(combine(streams)).rejects.toEqual(ptkError('INVALID_INPUT'));
  expect(streams.map(({ destroyed }) => destroyed)).toEqual([true, true]);
  const files = ['README.md', 'absent', 'LICENSE'].map((name) => createReadStream(root + name));
  await expect(combine(files)).rejects.toEqual(ptkError('INVALID_INPUT', /not a share/));
  expect(files.map(({ destroyed }) => destroyed)).toEqual([true, true, true]);
  async function* failing() {
    yield utf8('part');
    throw new Error('the disk failed');
  }
  await expect(split(failing(), quorum)).rejects.toThrow('the disk failed');
});

test('the secret may be wiped as soon as split is called', async () => {
  const secret = utf8('wiped');
  const shares = split(secret, quorum);
  secret.fill(0);
  expect(await combine(await shares)).toEqual(utf8('wiped'));
});

test('bad arguments are refused', async () => {
  for (const call of [
    () => splitStream('text', quorum),
    () => splitStream({}, quorum),
    () => splitStream(utf8('x'), { threshold: 1, shares: 3 }),
    () => splitStream(utf8('x'), { threshold: 2, shares: 256 }),
    () => combineStream(utf8('x')),
    () => combineStream([utf8('x')], { salvage: true }),
    () => combineStream([utf8('x')], { names: 'a' }),
    () => combineStream([utf8('x')], { names: [1] }),
  ]) {
    expect(call, `${call}`).toThrow(ptkError('INVALID_INPUT'));
  }
  await expect(split(['text'], quorum)).rejects.toEqual(ptkError('INVALID_INPUT'));
  await expect(inspect(written(utf8('x'))[0], {})).rejects.toEqual(ptkError('INVALID_INPUT'));
  expect(() => combineStream(Array(256).fill(utf8('x')))).toThrow(ptkError('LIMIT'));
});
