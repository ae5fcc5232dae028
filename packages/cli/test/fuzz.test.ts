import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Parser } from '@oclif/core';
import { FIELD_ORDER } from '@ptk/sharing/dcnet';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { fuzz, unchanged } from '#support/fuzz';
import { hex, ptkError, root, utf8 } from '#support/vectors';
import { normalizeArguments } from '../dist/argv.js';
import { readContent, readPresentation } from '../dist/bbs/inputs.js';
import { parseQuorum } from '../dist/directory/quorum.js';
import { readRealms } from '../dist/directory/realms.js';
import { usageError } from '../dist/errors.js';
import { formatLine, parseSumLine } from '../dist/hash/sum-line.js';
import { parseClaimed } from '../dist/io/claimed.js';
import { parseJson } from '../dist/io/json.js';
import { readLines } from '../dist/io/lines.js';
import { parseTime } from '../dist/io/time.js';
import { openKeyFile, parseFile, rolesOf } from '../dist/oprf/files.js';
import { rewriteStored } from '../dist/oprf/stored.js';
import { readKey } from '../dist/share/blindfold.js';
import { parseElements } from '../dist/share/dcnet.js';
import { parseJsonValues } from '../dist/share/json-values.js';
import { readKeyFile } from '../dist/token/files.js';
import { parseClaim } from '../dist/vrf/claim.js';
import { readPublicKey } from '../dist/vrf/key-file.js';
import { createHandler } from '../dist/vrf/verify-lines.js';

const frozen = (name) => readFileSync(`${root}test/frozen/v1/${name}`, 'utf8');
const textOf = (bytes) => new TextDecoder().decode(bytes);
const digits = (text) => text.replace(/0x|[\s:]/gi, '').toLowerCase();

const folder = mkdtempSync(join(tmpdir(), 'ptk-fuzz-'));
afterAll(() => rmSync(folder, { recursive: true }));

function inFile(contents) {
  writeFileSync(join(folder, 'input'), contents);
  return join(folder, 'input');
}

/** For a parser that leaves the error to its caller. */
const orRefuse = (parse) => (input) => parse(input) ?? Promise.reject(usageError('refused'));

const { commands } = JSON.parse(readFileSync(`${root}packages/cli/oclif.manifest.json`, 'utf8'));

fuzz('the arguments', {
  samples: [
    'hash -a sha512 --check --length=3 a -- -b',
    'kms verify-mac --mac -h --input x --cleartext',
    'directory configure --no-invites --domain a --domain b',
  ].map((line) => line.replaceAll(' ', '\n')),
  read: (text) => normalizeArguments(text.split('\n'), { commands: Object.values(commands) }),
  // oclif reads the same from both, or refuses both.
  async accepted([id, ...normal], { input }) {
    const words = input.split('\n');
    if (normal.concat(id).includes('--help')) return expect(input).toMatch(/^-h$|^--help$|^\w+$/m);
    const flags = Object.fromEntries(
      Object.entries(commands[id].flags).map(([name, flag]) => [
        name,
        { ...flag, char: { algorithm: 'a', check: 'c' }[name] },
      ]),
    );
    const tokens = (argv) =>
      Parser.parse(argv, { flags, strict: false }).then(
        ({ flags, raw }) => [flags, raw.filter(({ type }) => type === 'arg')],
        () => 'refused',
      );
    // A command may also be written with colons, as oclif allows.
    const length = words.findIndex((_, i) => words.slice(0, i + 1).join(':') === id) + 1;
    expect(await tokens(normal)).toEqual(await tokens(words.slice(length)));
  },
});

fuzz('JSON', {
  samples: ['{"a":{"a":[1,{"b":"c:\\""}],"b":2},"b":"\\\\"}', '{"a": 1, "aa": {"a": 2, "aa": 3}}'],
  read: (text) => parseJson(text, { exact: true }),
  accepted(value, { input }) {
    expect(value).toEqual(JSON.parse(input.trim()));
    const colons = (text) => text.replace(/"(\\.|[^"\\])*"|[^:]/g, '');
    expect(colons(JSON.stringify(value))).toBe(colons(input));
  },
});

fuzz('JSON values, one after another', {
  samples: ['{"a":"}\\""} [1,[2]]\n"x y"\n12 null', frozen('blindfold-store-value.json')],
  read: parseJsonValues,
  accepted(values, { input }) {
    expect(parseJsonValues(values.map((value) => JSON.stringify(value)).join('\n'))).toEqual(
      values,
    );
    const count = (text) => text.match(/[[\]{}]/g)?.length;
    expect(count(values.map((value) => JSON.stringify(value)).join(''))).toBe(count(input));
  },
});

fuzz('lines', {
  samples: [utf8('ann\r\n\nbö\rcy\n')],
  async read(bytes) {
    const lines = [];
    for await (const some of readLines([bytes], 100)) lines.push(...some);
    return lines.map(({ text, problem }) => {
      if (problem) throw usageError(problem);
      return text;
    });
  },
  accepted(lines, { input }) {
    // With these bytes it may be UTF-16.
    if (input.some((byte) => byte === 0 || byte >= 0xfe)) return;
    expect(lines).toEqual(
      textOf(input)
        .split(/[\r\n]/)
        .filter((line) => line.trim()),
    );
  },
});

fuzz('a line of digests', {
  samples: ['00ff  a b', '\\00ff *a\\nb\\\\', 'SHA256 (a) = b) = 00ff'],
  read: orRefuse(parseSumLine),
  accepted({ digest, file }, { input }) {
    expect(input.toLowerCase()).toContain(hex(digest));
    const line = formatLine(file, (name) => `${hex(digest)}  ${name}`);
    expect(parseSumLine(line)).toEqual({ digest, file });
  },
});

const { proof } = JSON.parse(frozen('proof.json'));

fuzz('a proof, or a result that holds one', {
  samples: [frozen('proof.txt'), frozen('draw.json'), proof].map(utf8),
  read: parseClaim,
  accepted({ proof }, { input }) {
    const forms = [hex(proof), Buffer.from(proof).toString('base64url').toLowerCase()];
    const written = digits(textOf(input).replace(/\\[trnf]/g, ''))
      .replaceAll('+', '-')
      .replaceAll('/', '_');
    expect(hex(proof) === hex(input) || forms.some((form) => written.includes(digits(form)))).toBe(
      true,
    );
  },
});

fuzz('a line of a batch of proofs', {
  samples: [frozen('proofs.jsonl').split('\n')[0]],
  read: async (line) =>
    createHandler({
      backend: 'auto',
      key: await readPublicKey(`${root}test/frozen/v1/public.jwk`),
    }).handle(line),
  accepted: unchanged,
  runs: 150,
});

fuzz('a signature in a file', {
  samples: ['{"signature":"00ff10"}', '00ff10\r\n'].map(utf8),
  read: (bytes) => parseClaimed('signature', bytes),
  accepted(value, { input }) {
    const text = textOf(input).replace(/\\[trnf]/g, '');
    const base64 = Buffer.from(value).toString('base64url');
    expect(
      hex(value) === hex(input) ||
        digits(text.replaceAll('\0', '')).includes(hex(value)) ||
        text.replace(/\s/g, '').replaceAll('+', '-').replaceAll('/', '_').includes(base64),
    ).toBe(true);
  },
});

fuzz('an OPRF key file', {
  samples: [utf8(frozen('oprf-poprf-key.json'))],
  read: async (bytes) => (await openKeyFile(bytes)).key.exportSecret(),
  accepted: unchanged,
});

fuzz("an OPRF's state and response", {
  samples: [
    {
      state: utf8(frozen('oprf-poprf-state.json')),
      response: utf8(frozen('oprf-poprf-response.json')),
    },
  ],
  positional: true,
  async read(files) {
    const [state, response] = ['state', 'response'].map((type) =>
      parseFile(type, type, files[type] instanceof Uint8Array ? files[type] : new Uint8Array()),
    );
    return (await rolesOf('--state', state)).finalize(state, response);
  },
  accepted: unchanged,
});

fuzz('a stored value of Pythia', {
  samples: ['ann,00ff00ff', 'output: 00FF00FF '],
  read: (text) => rewriteStored({ number: 1, text }, (value) => value),
  accepted: (line, { input }) =>
    expect(line.toLowerCase()).toBe(`${input.trimEnd().toLowerCase()}\n`),
});

fuzz("an issuer's key file", {
  samples: [utf8(frozen('token-key-1.json'))],
  read: async (bytes) => (await readKeyFile(inFile(bytes))).exportSecret(),
  accepted: unchanged,
  runs: 150,
});

fuzz("blindfold's key file", {
  samples: [frozen('blindfold-store.json')],
  read: async (text) => (await readKey({ key: inFile(text) })).dump(),
  accepted(dump, { input }) {
    const { operations, threshold, cluster } = JSON.parse(input.trim());
    expect([dump.operations, dump.cluster.nodes.length]).toEqual([
      operations,
      cluster.nodes.length,
    ]);
    expect(dump.threshold).toBe(threshold ?? undefined);
  },
});

fuzz('the messages of a credential', {
  samples: ['["one", "zwö"]'],
  read: (text) => readContent({ 'input-file': inFile(text), hex: false }),
  accepted({ messages, fields }, { input }) {
    expect(fields ?? messages.map((bytes) => Buffer.from(bytes).toString())).toEqual(
      JSON.parse(input.toWellFormed().trim()),
    );
  },
});

fuzz('the revealed messages of a bare proof', {
  samples: ['{"0": "00ff", "12": "ab"}'],
  read: (input) => readPresentation({ proof: '00ff', input, hex: true }),
  accepted({ presentation }, { input }) {
    const given = Object.entries(JSON.parse(input.trim())).map(([i, text]) => [i, digits(text)]);
    expect(Object.entries(presentation.messages)).toEqual(given);
  },
});

fuzz('field elements', {
  samples: [utf8(`0\r\n 12 \n\n${FIELD_ORDER - 1n}\n`)],
  read: (bytes) => parseElements(bytes, 'the vector'),
  accepted(elements, { input }) {
    expect(elements).toEqual((textOf(input).match(/\d+/g) ?? []).map(BigInt));
    expect(elements.filter((element) => element >= FIELD_ORDER)).toEqual([]);
  },
});

const showQuorum = (quorum) =>
  typeof quorum === 'string' ? quorum : `${quorum.threshold} of (${quorum.of.map(showQuorum)})`;

fuzz('a quorum', {
  samples: ['2 of (a, b, 1 of (c, d))'],
  read: (text) => parseQuorum(text, '--policy'),
  accepted(quorum, { input }) {
    const plain = (text) => text.replace(/[\s0]/g, '');
    expect(plain(showQuorum(quorum))).toBe(plain(input));
  },
});

const WITNESS = JSON.parse(frozen('proof.json')).publicKey;

fuzz('a file of realms', {
  samples: [JSON.stringify({ ptk: 1, realms: [{ url: 'a', witnesses: `1 of (${WITNESS})` }] })],
  read: (text) => readRealms(inFile(text)),
  // No demand for witnesses is lost.
  accepted(realms, { input }) {
    const outline = (realm) => [realm?.url, realm?.witnesses === undefined];
    expect(realms.map(outline)).toEqual(JSON.parse(input.trim()).realms.map(outline));
  },
});

fuzz('a time', {
  samples: ['2030-01-31', '2028-02-29T23:59:59.5Z', '2030-01-31T01:00+02:00'],
  read: orRefuse(parseTime),
  accepted(date, { input }) {
    if (/^\d+$/.test(input)) return expect(date.getTime()).toBe(1000 * input);
    const [, day, hour = 0, minute = 0, second = 0, sign = '+', hours = 0, minutes = 0] =
      /^(.{10})(?:T(..):(..)(?::([\d.]+))?(?:Z|(.)(..):(..)))?$/.exec(input);
    const [year, month, dayOfMonth] = day.split('-').map(Number);
    const offset = Number(`${sign}1`) * (60 * hours + Number(minutes));
    const time = Date.UTC(year, month - 1, dayOfMonth, hour, minute - offset) + 1000 * second;
    expect(Math.abs(date - time)).toBeLessThanOrEqual(1);
    expect(new Date(Date.UTC(year, month - 1, dayOfMonth)).getUTCDate()).toBe(dayOfMonth);
  },
});

test('a member that appears twice is refused at any depth', () => {
  for (const text of ['{"a":1,"a":1}', '{"realms":[{"witnesses":"a","\\u0077itnesses":"b"}]}']) {
    expect(() => parseJson(text)).toThrow(ptkError('INVALID_INPUT', /twice/));
  }
});

test('a bare proof is read as it is', () => {
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 80, maxLength: 80 }), (rest) => {
      const proof = Uint8Array.of(2, ...rest);
      expect(parseClaim(proof).proof).toEqual(proof);
    }),
  );
});
