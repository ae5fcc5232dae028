// Epochs, and times in milliseconds, are in decimal, as they outgrow an `integer`.

import { importKey } from '@ptk/keys';
import { openView } from '@ptk/transparency/claimchain';
import { normalizeName, verifyEvidence } from '@ptk/transparency/client';
import { treeRoot, verifyEpochs, verifyLookup } from '@ptk/transparency/testing';
import { defineKind, zip } from '../kind.js';
import { onlySuite } from './sharing.js';

export const transparency = defineKind({
  id: 'transparency',
  ...onlySuite('ptk-kt-1'),
  refusesUnsupported: true,
  members: {
    name: 'text',
    normalized: 'text',
    scope: 'bytes',
    indices: 'bytes[]',
    values: 'bytes[]',
    root: 'bytes',
    firstHead: 'bytes',
    reply: 'bytes',
    now: 'decimal',
    witnesses: 'bytes',
    status: 'text',
    entryHashes: 'bytes[]',
    headHash: 'bytes',
    epochs: 'bytes',
    evidence: 'bytes',
    id: 'bytes',
    epoch: 'decimal',
  },
  operations: {
    normalize: {
      inputs: ['name'],
      outputs: ['normalized'],
      refuses: true,
      run: (_, { name }) => ({ normalized: normalizeName(name) }),
    },
    root: {
      inputs: ['scope', 'indices', 'values'],
      outputs: ['root'],
      refuses: true,
      run(_, { scope, indices, values }) {
        const items = zip(indices, values).map(([index, value]) => ({ index, value }));
        return { root: treeRoot(scope, items) };
      },
    },
    lookup: {
      inputs: ['firstHead', 'name', 'reply', 'now'],
      optional: ['witnesses'],
      outputs: ['status', 'entryHashes', 'headHash'],
      refuses: true,
      async run(_, args) {
        const { status, entries, head } = await verifyLookup({
          ...args,
          now: Number(args.now),
        });
        return { status, entryHashes: entries.map(({ hash }) => hash), headHash: head.hash };
      },
    },
    audit: {
      inputs: ['firstHead', 'epochs', 'now'],
      outputs: ['headHash'],
      refuses: true,
      run: async (_, args) => ({
        headHash: (await verifyEpochs({ ...args, now: Number(args.now) })).hash,
      }),
    },
    evidence: {
      inputs: ['evidence'],
      outputs: ['id', 'epoch'],
      refuses: true,
      async run(_, { evidence }) {
        const { id, epoch } = await verifyEvidence(evidence);
        return { id, epoch: `${epoch}` };
      },
    },
  },
});

export const claimchain = defineKind({
  id: 'claimchain',
  ...onlySuite('ptk-kt-1'),
  refusesUnsupported: true,
  members: {
    chain: 'bytes',
    publication: 'bytes',
    readerSecret: 'bytes',
    label: 'text',
    granted: 'boolean',
    head: 'bytes',
    content: 'bytes',
  },
  operations: {
    read: {
      inputs: ['chain', 'publication', 'readerSecret', 'label'],
      outputs: ['granted', 'head', 'content'],
      refuses: true,
      async run(_, { chain, publication, readerSecret, label }) {
        const reader = await importKey(readerSecret, {
          curve: 'X25519',
          kind: 'secret',
          format: 'raw',
        });
        const view = await openView(publication, { chain, reader });
        const content = await view.get(label);
        return { granted: content !== undefined, head: view.head, content };
      },
    },
  },
});
