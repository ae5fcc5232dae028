import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SAVED_AS } from '#support/text';
import { shipped } from '#support/vectors';
import { BIN, failure, workspace } from './workspace.js';

const ISSUER = '--public-key bbs-public.jwk';

function bbsWorkspace() {
  const space = workspace();
  const bbs = (command, input) => space.ptk(`bbs ${command}`, { input });
  function json(command, input) {
    const { status, stdout, stderr } = bbs(`${command} --json`, input);
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  }
  return { ...space, bbs, json, mode: (name) => statSync(space.path(name)).mode & 0o777 };
}

test.each(['bls12-381-shake-256', 'bbs-plus'])(
  'from the issuer to the verifier, under %s',
  (suite) => {
    const { bbs, json, read, mode } = bbsWorkspace();
    const { publicKey } = json(`keygen --suite ${suite} --out k.jwk --public-out k.pub.jwk`);
    const fields = { name: 'Ada', 'a,b': 1.5, age: 36 };
    json('sign --key k.jwk --out s.json', JSON.stringify(fields));
    expect([mode('k.jwk'), mode('s.json')]).toEqual([0o600, 0o600]);
    expect(json(`verify --public-key ${publicKey} --input-file s.json`)).toEqual({
      valid: true,
      suite,
      fields,
    });
    json('prove --input-file s.json --reveal age,a\\,b --nonce n --out p.json');
    expect(read('p.json')).not.toMatch(/Ada|name/);
    expect(bbs(`verify-proof --public-key k.pub.jwk --nonce n --proof p.json`)).toEqual({
      status: 0,
      stdout: `valid: true\nsuite: ${suite}\nfields: {"a,b":1.5,"age":36}\n`,
      stderr: '',
    });
    expect(
      bbs(`verify-proof --public-key ${publicKey} --suite ${suite} --nonce m`, read('p.json')),
    ).toEqual(failure(1, /does not hold/));
  },
);

test('the frozen files open, and the frozen key signs as it did, however the input is saved', () => {
  const { json, read, write } = bbsWorkspace();
  const { fields, signature } = JSON.parse(read('bbs-signed.json'));
  const text = JSON.stringify(Object.fromEntries(Object.entries(fields).reverse()), null, 2);
  for (const save of [SAVED_AS.PowerShell, SAVED_AS['UTF-8 with a mark']]) {
    expect(
      json(
        `sign --key bbs-issuer.jwk --header-hex ${Buffer.from('card v1').toString('hex')}`,
        save(text),
      ).signature,
    ).toBe(signature);
    write('saved.json', save(read('bbs-presentation.json')));
    expect(json(`verify-proof ${ISSUER} --nonce n1 --proof saved.json`).fields).toEqual({
      age: 36,
      name: 'Ada Lovelace',
    });
  }
  expect(
    json('sign --key bbs-issuer.jwk --commitment bbs-commitment.json', '["one","two"]'),
  ).toEqual(JSON.parse(read('bbs-blind-signed.json')));
});

test('blind issuance', () => {
  const { bbs, json, read, mode, path } = bbsWorkspace();
  const commitment = json('commit --secret-out h.json', '{"secret": "hunter2", "role": "admin"}');
  expect(JSON.stringify(commitment)).not.toMatch(/hunter2|admin/);
  expect(mode('h.json')).toBe(0o600);
  json(
    `sign --key bbs-issuer.jwk --commitment ${commitment.commitment} --out s.json`,
    '{"role": "guest"}',
  );
  expect(bbs('prove --input-file s.json --nonce n')).toEqual(
    failure(2, /needs its --holder-secret/),
  );
  const shown = json(
    'prove --input-file s.json --holder-secret h.json --reveal role --reveal-committed role --nonce n',
  );
  expect(json(`verify-proof ${ISSUER} --nonce n`, JSON.stringify(shown))).toMatchObject({
    fields: { role: 'guest' },
    committed: { fields: { role: 'admin' } },
  });

  expect(
    json(`verify ${ISSUER} --signature s.json --holder-secret h.json`, '{"role": "guest"}').valid,
  ).toBe(true);

  const before = read('h.json');
  expect(bbs('commit --secret-out h.json', '["x"]')).toEqual(failure(2, /exists/));
  expect(bbs('commit --secret-out new.json --out h.json', '["x"]')).toEqual(failure(2, /exists/));
  expect([read('h.json'), existsSync(path('new.json'))]).toEqual([before, false]);
});

test.each(['aries', 'digitalbazaar'])(
  'raw messages with a bare signature or proof of %s',
  (name) => {
    const { json } = bbsWorkspace();
    const [{ suite, cases }] = shipped(`bbs/${name}.json`);
    const signed = cases.find((c) => c.messages?.length === 3);
    const shown = cases.find((c) => c.publicKey === signed.publicKey && c.reveal?.length === 2);
    const flags = `--public-key ${signed.publicKey} --suite ${suite}${signed.header ? ` --header-hex ${signed.header}` : ''}`;
    const list = JSON.stringify(signed.messages);
    expect(json(`verify ${flags} --hex --signature ${signed.signature}`, list).messages).toEqual({
      ...signed.messages,
    });
    const revealed = Object.fromEntries(shown.reveal.map((index, i) => [index, shown.revealed[i]]));
    expect(
      json(
        `verify-proof ${flags} --hex --nonce-hex ${shown.nonce} --proof ${shown.proof}`,
        JSON.stringify(revealed),
      ).messages,
    ).toEqual(revealed);
    const ours = json(
      `prove ${flags} --hex --signature ${signed.signature} --reveal 1 --nonce n`,
      list,
    );
    expect(json(`verify-proof ${flags} --nonce n`, JSON.stringify(ours)).messages).toEqual({
      1: signed.messages[1],
    });
  },
);

test.runIf(existsSync('/dev/full'))(
  "a commitment keeps its secret when it can't be printed",
  () => {
    const { folder, read } = workspace();
    const full = openSync('/dev/full', 'w');
    const args = 'bbs commit --secret-out h.json --out c.json --json'.split(' ');
    const { status } = spawnSync(process.execPath, [BIN, ...args], {
      cwd: folder,
      input: '["x"]',
      stdio: ['pipe', full, 'pipe'],
    });
    closeSync(full);
    expect(status).toBe(2);
    expect(JSON.parse(read('h.json')).commitment).toBe(JSON.parse(read('c.json')).commitment);
  },
);

test('what does not hold exits 1', () => {
  const { bbs, read } = bbsWorkspace();
  const older = (name) => read(name).replace('"age": 36', '"age": 37');
  expect(bbs(`verify ${ISSUER}`, older('bbs-signed.json'))).toEqual(
    failure(1, /signature does not hold/),
  );
  expect(bbs('prove --nonce n', older('bbs-signed.json'))).toEqual(
    failure(1, /signature does not hold/),
  );
  expect(
    bbs(`verify-proof ${ISSUER} --nonce n1 --header other --proof bbs-presentation.json`),
  ).toEqual(failure(1, /header/));
  expect(bbs(`verify-proof ${ISSUER} --proof bbs-presentation.json`)).toEqual(
    failure(1, /no --nonce/),
  );
  const { publicKey, signature } = shipped('bbs/aries.json')[0].cases.find((c) => c.signature);
  expect(bbs(`verify --public-key ${publicKey} --signature ${signature}`, '["a"]')).toEqual(
    failure(1, /needs --suite/),
  );
  const { status, stdout } = bbs(
    `verify-proof ${ISSUER} --nonce n1 --json`,
    older('bbs-presentation.json'),
  );
  expect([status, JSON.parse(stdout)]).toMatchObject([
    1,
    { valid: false, code: 'ERR_PTK_VERIFICATION_FAILED' },
  ]);
});

test.each([
  ['sign --key bbs-issuer.jwk', '{"a": 1, "a": 2}', /member "a" twice/],
  ['sign --key bbs-issuer.jwk', '{"id": 12345678901234567890}', /"id" would be rounded/],
  ['sign --key bbs-issuer.jwk', '{"address": {}}', /flat/],
  ['sign --key bbs-issuer.jwk', '{\n"a": 1,\n}', /line 3, column 1/],
  ['sign --key bbs-issuer.jwk', '{"ptk": 1, "type": {"toString": 1}}', /flat/],
  ['sign --key bbs-issuer.jwk --input-file bbs-issuer.jwk', '', /is a secret key/],
  ['sign --key bbs-issuer.jwk --commitment bbs-holder.json', '{}', /this is a holder's secret/],
  [`verify ${ISSUER} --input bbs-signed.json`, '', /--input-file/],
  ['sign --key bbs-issuer.jwk', '[1]', /message 0 must be a string/],
  ['sign --key bbs-issuer.jwk --suite bbs-plus', '["a"]', /key is for bls12-381-sha-256/],
  ['sign --key bbs-public.jwk', '["a"]', /secret key is needed/],
  ['sign --key key.jwk', '["a"]', /BLS12381G2 is needed/],
  ['prove --input-file bbs-signed.json --reveal nmae', '', /--reveal has "nmae".*"name"/],
  [`verify-proof ${ISSUER} --proof bbs-signed.json`, '', /this is a signed credential/],
  [`verify ${ISSUER}`, '{"name": "Ada"}', /--signature/],
])('%s on %s exits 2', (command, input, message) => {
  expect(bbsWorkspace().bbs(command, input)).toEqual(failure(2, message));
});
