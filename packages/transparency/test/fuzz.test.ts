import { PtkError } from '@ptk/core';
import { joinBytes } from '@ptk/core/internal';
import { importKey } from '@ptk/keys';
import { Kms } from '@ptk/kms';
import * as lib from '@ptk/transparency';
import { importOwner, openView, validateChain } from '@ptk/transparency/claimchain';
import { verifyEpochs, verifyLookup } from '@ptk/transparency/testing';
import { expect, test, vi } from 'vitest';
import { canonical, fuzz, never, unchanged } from '#support/fuzz';
import { bytes, hex, shipped, utf8 } from '#support/vectors';
import { makeBlock, readBlock } from '../dist/claimchain/blocks.js';
import { parseState } from '../dist/claimchain/owner-state.js';
import { parseChange } from '../dist/client/changes.js';
import { writeChange } from '../dist/protocol/changes.js';
import { parseQuery, parseReply, writeQuery } from '../dist/protocol/lookups.js';
import { toSigner } from '../dist/signatures.js';
import { readTree, writeTree } from '../dist/tree/encoding.js';
import { H, L, parse, u16, u64, vec8 } from '../dist/wire.js';
import { frozenRecords, frozenText, storeOf } from './frozen.js';
import { ALICE, bodyOf } from './world.js';

const refuse = (message) => new PtkError('ERR_PTK_INVALID_INPUT', message);
const casesOf = (kind) => shipped(kind).flatMap(({ cases }) => cases);
const vectors = [...casesOf('transparency'), ...casesOf('claimchain')];
const named = (comment) => vectors.find((each) => each.comment === comment);

// Messages that another implementation made.

const lookups = [
  'Absence that ends at another leaf',
  'Four versions, with a transfer',
  'Nested policies',
  'A nested quorum of witnesses',
].map(named);

const given = ({ firstHead, now }) => ({ firstHead: bytes(firstHead), now: Number(now) });

for (const c of lookups) {
  const { name, witnesses } = c;
  const fixed = { name, now: Number(c.now), witnesses: witnesses && bytes(witnesses) };
  fuzz(`a first head and a reply: ${c.comment}`, {
    samples: [{ firstHead: bytes(c.firstHead), reply: bytes(c.reply) }],
    positional: true,
    read: (messages) => verifyLookup({ ...fixed, ...messages }),
    accepted: never,
    runs: 100,
  });
}

const audit = named('Twelve epochs, some empty');
fuzz('a list of epochs', {
  samples: [bytes(audit.epochs)],
  read: (epochs) => verifyEpochs({ ...given(audit), epochs }),
  // Only a shorter list.
  accepted: (_, { input, sample }) =>
    expect(input.subarray(2)).toEqual(sample.subarray(2, input.length)),
  runs: 150,
});

fuzz('evidence of a fork', {
  samples: ['Two roots', 'Two histories'].map((comment) => bytes(named(comment).evidence)),
  read: lib.verifyEvidence,
  accepted: never,
});

for (const c of ['A change of all keys in the last block', 'Evidence for one claim'].map(named)) {
  const raw = { curve: 'X25519', kind: 'secret', format: 'raw' };
  const options = { chain: c.chain, reader: await importKey(bytes(c.readerSecret), raw) };
  fuzz(`a publication: ${c.comment}`, {
    samples: [bytes(c.publication)],
    read: async (publication) => (await openView(publication, options)).get(c.label),
    // Items that are not needed may be withheld.
    accepted(content, context) {
      expect(context.input.length).toBeLessThan(context.sample.length);
      unchanged(content, context);
    },
    runs: 150,
  });
}

const signed = lookups.at(-1);
const lookup = {
  ...given(signed),
  name: signed.name,
  reply: bytes(signed.reply),
  witnesses: bytes(signed.witnesses),
};
const short = named('Heads a millisecond apart, audited a year later');

test.each([
  ['a first head', signed.firstHead, (firstHead) => verifyLookup({ ...lookup, firstHead })],
  ['a reply', signed.reply, (reply) => verifyLookup({ ...lookup, reply })],
  ['a list of epochs', short.epochs, (epochs) => verifyEpochs({ ...given(short), epochs })],
  ['evidence', named('Two roots').evidence, lib.verifyEvidence],
  ['a publication', named('A change of all keys in the last block').publication, validateChain],
])('every byte of %s counts', async (_, digits, read) => {
  const message = bytes(digits);
  await read(message);
  for (const [i, byte] of message.entries()) {
    await expect(read(message.with(i, byte ^ (1 << (i % 8))))).rejects.toBeInstanceOf(PtkError);
  }
});

// The parsers behind the hashes and signatures.

const replies = lookups.map(({ reply }) => parseReply(bytes(reply), new Uint8Array(32)));

fuzz('a change', {
  samples: replies.flatMap(({ versions }) => versions.map(({ change }) => change.bytes.slice())),
  read: parseChange,
  accepted: canonical((change) => writeChange(change, change.signatures)),
  runs: 1000,
});

fuzz('a tree', {
  samples: replies.map(({ tree }) => writeTree(tree)),
  read: (tree) => parse(tree, 'the tree', refuse, (reader) => readTree(reader, 1000)),
  accepted: canonical(writeTree),
});

fuzz('a name', {
  samples: vectors.flatMap(({ name, normalized }) => (normalized ? [name] : [])),
  read: lib.normalizeName,
  accepted(name) {
    expect(name).toBe(name.normalize('NFKC').toLowerCase().normalize('NFKC'));
    expect(name).toMatch(/^[^\p{C}\s@]+(@[a-z\d.-]+)?$/u);
  },
});

const ownerState = (await frozenRecords('claims-owner.sqlite'))['claims/owner/0000'];
const checksummed = (body) => joinBytes([body, H(L('owner-state'), body)]);

fuzz("an owner's state", { samples: [ownerState], read: importOwner, accepted: never, runs: 100 });

fuzz("an owner's state, behind its checksum", {
  samples: [ownerState.slice(0, -32)],
  read: (body) => importOwner(checksummed(body)),
  accepted: canonical((owner) => owner.exportSecret().slice(0, -32)),
});

const { keys, published } = await parseState(ownerState);
const signers = [await toSigner(keys.signing)];

const front = { ...published.last, number: 0, previous: new Uint8Array(32) };

fuzz('a block, signed again', {
  samples: [(await makeBlock(front, front.root, signers)).bytes.slice(0, -97)],
  async read(unsigned) {
    const block = parse(joinBytes([unsigned, Uint8Array.of(0)]), 'the block', refuse, readBlock);
    const signed = (await makeBlock(block, block.root, signers)).bytes;
    // One block, and a tree that is all cut off.
    await validateChain(
      joinBytes([Uint8Array.of(1, 0, 0, 0, 1), signed, Uint8Array.of(3), block.root]),
    );
    return { ...block, signed };
  },
  accepted({ signed, number, previous, signingKey }, { input, original }) {
    expect(signed.slice(0, -97)).toEqual(input);
    expect([number, previous, signingKey]).toEqual([0, original.previous, original.signingKey]);
  },
});

// The frozen directory, at epoch 3 and with a change that waits, and its client and witness.

const URL = 'http://127.0.0.1:8788/';
const served = await frozenRecords('directory-v1.sqlite');
const remembered = await frozenRecords('directory-state.sqlite');
const kms = await Kms.open({ store: await storeOf(served), cleartext: true });
const key = await importKey(frozenText('directory-key.jwk'));
const time = Buffer.from(served['directory/heads/0000000000000003']).readBigUInt64BE(8);
vi.useFakeTimers({ toFake: ['Date'], now: Number(time) + 1000 });

const open = async (records = served) => lib.openDirectory({ store: await storeOf(records), kms });
const clientOf = (state, fetch) => lib.createClient({ realms: [{ url: URL }], state, fetch });

const later = await open();
for (let epoch = 4; epoch <= 7; epoch++) await later.publish();

async function post(directory, route, body) {
  const response = await directory.fetch(
    new Request(`${URL}v1/${route}`, { method: 'POST', body }),
  );
  if (response.ok) return bodyOf(response);
  throw new PtkError((await response.json()).code, '');
}

const witnessed = served['directory/witnessed'].slice(0, 32);
fuzz('a query', {
  samples: [
    undefined,
    { threshold: 1, of: [witnessed, { threshold: 1, of: [key.publicKey] }] },
  ].map((witnesses) => writeQuery({ name: ALICE, from: 1, known: 2, witnesses })),
  read: (query) => post(later, 'lookup', query).then(() => parseQuery(query)),
  accepted: canonical(writeQuery),
});

fuzz('the parameters of a link', {
  samples: ['from=1&to=7', 'from=3&to=4'],
  async read(query) {
    const response = await later.fetch(new Request(`${URL}v1/link?${query}`));
    if (response.status !== 200) throw new PtkError((await response.json()).code, '');
    return Buffer.from(await bodyOf(response));
  },
  accepted(link, { input }) {
    const from = new globalThis.URL(`${URL}?${input}`).searchParams.get('from');
    if (link.length > 2) expect(`${link.readBigUInt64BE(link.length - 176)}`).toBe(from);
  },
  runs: 100,
});

const signatureOf = (epoch) => served[`directory/cosignatures/000000000000000${epoch}`].slice(33);
fuzz("a witness's signatures", {
  samples: [joinBytes([witnessed, u64(2), u16(1), signatureOf(2)])],
  read: (body) => post(later, 'cosignatures', body),
  accepted: never,
  runs: 150,
});

const edits = { action: 'update', profile: { chat: 'a new key' }, expires: new Date(2 ** 42) };
const unsigned = await clientOf('memory:', later.fetch).prepare(ALICE, edits);
const request = (change) => joinBytes([vec8(new Uint8Array()), change]);

fuzz('a change, at the directory', {
  samples: [await lib.signChange(unsigned, [key])],
  read: async (change) => post(await open(), 'changes', request(change)),
  accepted: never,
  runs: 100,
});

fuzz('a change, signed again: what the directory takes, a client does', {
  samples: [unsigned],
  async read(change) {
    const directory = await open();
    await post(directory, 'changes', request(await lib.signChange(change, [key])));
    return directory;
  },
  async accepted(directory, { input }) {
    await directory.publish();
    const { entries } = await clientOf('memory:', directory.fetch).history(ALICE);
    expect(entries.at(-1).hash).toEqual(parseChange(input).hash);
  },
  runs: 100,
});

/** All that `use` is told by `directory`, as a sample whose answers can be changed. */
function fuzzAnswers(name, directory, use) {
  fuzz(name, {
    async samples() {
      const answers = [];
      await use(async (request) => {
        answers.push(await bodyOf(await directory.fetch(request)));
        return new Response(answers.at(-1));
      });
      return [{ ...answers }];
    },
    positional: true,
    read(answers) {
      const left = Object.values(answers);
      const next = (body) => new Response(body instanceof Uint8Array ? body : 'no answer');
      return use(() => next(left.shift()));
    },
    accepted: never,
    runs: 100,
  });
}

fuzzAnswers('a reply, a link and a head, at a client', later, async (fetch) =>
  clientOf(await storeOf(remembered), fetch).monitor('bob@example.com'),
);

fuzzAnswers('a first head, a reply and a promise, at a client', await open(), (fetch) =>
  clientOf('memory:', fetch).update(ALICE, { keys: [key] }),
);

fuzzAnswers('heads and epochs, at an auditor', later, async (fetch) =>
  (await lib.openAuditor({ url: URL, store: await storeOf(remembered), fetch })).audit(),
);

fuzz('a refusal', {
  samples: [utf8(JSON.stringify({ code: 'ERR_PTK_CONFLICT', message: 'it is taken' }))],
  async read(body) {
    const client = clientOf('memory:', () => new Response(body, { status: 409 }));
    const error = await client.lookup(ALICE).catch((error) => error);
    if (error.code === 'ERR_PTK_IO' || !(error instanceof PtkError)) throw error;
    return error;
  },
  accepted({ code, message }) {
    expect(code).toBe('ERR_PTK_CONFLICT');
    expect(message).toMatch(/^the directory refused: \P{C}*$/u);
  },
  runs: 150,
});

/** Changes one of the records under `prefix`. */
function fuzzRecords(name, records, prefix, use) {
  const sample = Object.entries(records).filter(([key]) => key.startsWith(prefix));
  fuzz(name, {
    samples: [Object.fromEntries(sample)],
    positional: true,
    read: (changed) => use({ ...records, ...changed }),
    accepted: unchanged,
    runs: 200,
  });
}

fuzzRecords("a directory's records", served, 'directory/', async (records) => {
  const directory = await open(records);
  const head = await directory.publish();
  const realms = [{ url: URL, witnesses: witnessed }];
  const client = lib.createClient({ realms, state: 'memory:', fetch: directory.fetch });
  return [head, (await client.history(ALICE)).entries];
});

fuzzRecords("a client's records", remembered, 'transparency/', async (records) => {
  const client = clientOf(await storeOf(records), later.fetch);
  for (const name of await client.watched()) await client.monitor(name);
  const { head, entry } = await client.lookup(ALICE);
  return [head, hex(entry.hash)];
});

fuzzRecords("a witness's records", remembered, 'auditor/', async (records) => {
  const sent = [];
  async function fetch(request) {
    if (request.method === 'GET') return later.fetch(request);
    sent.push(await bodyOf(request));
    return new Response();
  }
  const store = await storeOf(records);
  const newcomer = await importKey(new Uint8Array(32), {
    curve: 'Ed25519',
    kind: 'secret',
    format: 'raw',
  });
  return [await (await lib.openAuditor({ url: URL, store, key: newcomer, fetch })).audit(), sent];
});
