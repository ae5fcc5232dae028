import { checkVectors } from '@ptk/vectors';

const DIGEST = 'e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855';
const CASE = { message: '', digest: DIGEST };

const fileOf = (groups, kind = 'hash') =>
  JSON.stringify({ version: 1, kind, producer: 'p', groups });
const casesOf = (cases) => fileOf([{ suite: 'sha256', cases }]);

const read = (contents) => checkVectors([{ name: 'file', contents }], { backend: 'noble' });

/** For a file that is read and checked to its end, and then fails. */
const readFailing = (contents) =>
  read(contents).catch((error) => {
    if (!(error.report?.failed > 0)) throw error;
  });

export const cases = {
  'Vectors, 2,000 cases': async () => ({
    size: 2000,
    make: (size) => casesOf(Array(size).fill(CASE)),
    read,
    over: () => `[${'[],'.repeat(2e7)}[]]`,
  }),
  'Vectors, 2,000 groups that fail': async () => ({
    size: 2000,
    make: (size) => fileOf(Array(size).fill({ suite: 'sha256', cases: [{ ...CASE, digest: '' }] })),
    read: readFailing,
    over: () => '['.repeat(6e7),
  }),
  'Vectors, 1 MB of hex': async () => ({
    size: 1e6,
    make: (size) => casesOf([{ ...CASE, message: 'a7'.repeat(size / 2) }]),
    read: readFailing,
    over: () => new Uint8Array(2 ** 26 + 1),
  }),
  'Vectors, 1 MB of escapes and white space': async () => ({
    size: 1e6,
    make: (size) =>
      casesOf([{ ...CASE, comment: '\\'.repeat(size / 8) + '"'.repeat(size / 8) }]) +
      ' '.repeat(size / 2),
    read,
  }),
  'Vectors, 200 tests of expand_message under a long tag': async () => ({
    size: 200,
    make: (size) => expandMessage(4096, size),
    read: readFailing,
    over: () => expandMessage(3e7, 1e5),
  }),
  'Vectors, 2,000 BLAKE2 answers': async () => ({
    size: 2000,
    make: (size) => JSON.stringify(Array(size).fill({ hash: 'blake2s', in: '', key: '', out: '' })),
    read: readFailing,
  }),
};

function expandMessage(tagLength, count) {
  return JSON.stringify({
    name: 'expand_message_xmd',
    hash: 'SHA256',
    DST: 'd'.repeat(tagLength),
    tests: Array(count).fill({ msg: '', len_in_bytes: '0x20', uniform_bytes: '' }),
  });
}
