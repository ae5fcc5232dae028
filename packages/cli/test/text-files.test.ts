// Every flag that reads a text file, on the form that is furthest from plain UTF-8. They all decode
// in one place, whose other forms are in lines.test.ts and in the tests of each topic.
import { expect, test } from 'vitest';
import { SAVED_AS } from '#support/text';
import { workspace } from './workspace.js';

const ROUND = '--input frozen';
const POPRF = '--key oprf-poprf-key.json --info 2027';
const HEX = `${'07'.repeat(32)}\n`;

/** The file's name, the command that reads it, and its text or the command that prints that. */
const READERS = [
  ['key.jwk', `vrf prove --key key.jwk ${ROUND}`],
  ['public.jwk', 'vrf verify --public-key public.jwk --batch proofs.jsonl'],
  ['proofs.jsonl', 'vrf verify --batch proofs.jsonl'],
  [
    'p.txt',
    `vrf verify --public-key public.jwk --proof p.txt ${ROUND}`,
    { run: `vrf prove --key key.jwk ${ROUND}` },
  ],
  ['entries.txt', `vrf draw --key key.jwk --entries entries.txt --count 5 ${ROUND}`],
  ['k.pem', 'key inspect --key k.pem', { run: 'key convert --key recipient.jwk --format pem' }],
  ['sums', 'hash --check sums', { run: 'hash key.jwk proof.txt' }],
  ['k.hex', `hmac --key k.hex --key-encoding hex ${ROUND}`, HEX],
  [
    'tag',
    `hmac --key frozen.1.share --verify tag ${ROUND}`,
    { run: `hmac --key frozen.1.share ${ROUND}` },
  ],
  ['vectors.json', 'vectors check vectors.json --backend noble'],
  ['message.jwe', 'jwe inspect --input-file message.jwe'],
  ['recipient.jwk', 'jwe unwrap --key recipient.jwk --input-file wrapped-key.json --json'],
  ['wrapped-key.json', 'jwe unwrap --key recipient.jwk --input-file wrapped-key.json --json'],
  ['bbs-signed.json', 'bbs verify --public-key bbs-public.jwk --input-file bbs-signed.json'],
  [
    'bbs-holder.json',
    'bbs verify --public-key bbs-public.jwk --input-file bbs-blind-signed.json --holder-secret bbs-holder.json',
  ],
  [
    'bbs-commitment.json',
    'bbs sign --key bbs-issuer.jwk --commitment bbs-commitment.json --input ["a"]',
  ],
  ['pass', 'kms list --keyset kms-keyset.json --passphrase-file pass', 'frozen\n'],
  ['kms-keyset.json', 'kms list --keyset kms-keyset.json'],
  ['c.json', 'kms sign-jwt --keyset ed.json --cleartext --input-file c.json', '{"sub": "é"}\n'],
  [
    'jwt',
    'kms verify-jwt --keyset ed.json --cleartext --input-file jwt',
    { run: 'kms sign-jwt --keyset ed.json --cleartext --input {}' },
  ],
  ['oprf-poprf-key.json', `oprf evaluate ${POPRF} ${ROUND}`],
  ['entries.txt', `oprf evaluate ${POPRF} --batch entries.txt`],
  [
    'oprf-poprf-response.json',
    'oprf finalize --state oprf-poprf-state.json --response oprf-poprf-response.json',
  ],
  ['k.hex', 'oprf keygen --secret k.hex --out new.json --force', HEX],
  ['k.hex', 'token keygen --type 5 --secret k.hex --out new.json --force', HEX],
  [
    'blindfold-store.json',
    'share blindfold decrypt --key blindfold-store.json --input-file blindfold-store-value.json',
  ],
  [
    'blindfold-store-value.json',
    'share blindfold decrypt --key blindfold-store.json --input-file blindfold-store-value.json',
  ],
  ['vector', 'share dcnet combine --field vector', '1\n22\n'],
  ['k.hex', `share dcnet blind --secret k.hex --round 1 ${ROUND} --json`, HEX],
  ['directory-change.json', 'directory sign directory-change.json'],
];

test.each(READERS)('%s, for %s', (name, command, source = undefined) => {
  const { ptk, read, write } = workspace();
  const run = (command) => ptk(command, { env: { PTK_PASSPHRASE: 'frozen' } });
  if (command.includes('ed.json'))
    run('kms create --keyset ed.json --cleartext --template ED25519');
  const text = source?.run ? run(source.run).stdout : (source ?? read(name));
  write(name, text);
  const plain = run(command);
  expect(plain).toMatchObject({ status: 0, stdout: expect.stringMatching(/\w/) });
  write(name, SAVED_AS.PowerShell(text));
  expect(run(command)).toEqual(plain);
});
