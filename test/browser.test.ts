// The shipped vectors, in Chromium.
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { verifyPresentation } from '@ptk/bbs/credential';
import { decrypt, encrypt } from '@ptk/jwe';
import { generateKey } from '@ptk/keys';
import { Keyset, Kms } from '@ptk/kms';
import { createIssuer, createOrigin, generateIssuerKey } from '@ptk/privacypass';
import { combine } from '@ptk/sharing';
import * as blindfold from '@ptk/sharing/blindfold';
import { openStore } from '@ptk/store';
import { createDirectory } from '@ptk/transparency';
import { openView } from '@ptk/transparency/claimchain';
import { readVectorFiles } from '@ptk/vectors/node';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { bundle } from './support/bundle.js';

const executablePath = process.env.PTK_CHROMIUM ?? '/usr/bin/chromium';
const absent = !existsSync(executablePath) && !process.env.PTK_CHROMIUM;
if (absent) console.warn('Skipped: the browser test needs Chromium; PTK_CHROMIUM gives its path');

const PROGRAM = `
  import { checkVectors } from '@ptk/vectors';
  import { loadGroup } from '@ptk/group';
  import * as jwe from '@ptk/jwe';
  import { loadBbs } from '@ptk/bbs';
  import * as credential from '@ptk/bbs/credential';
  import * as kms from '@ptk/kms';
  import { createClient } from '@ptk/privacypass/client';
  import * as sharing from '@ptk/sharing';
  import * as blindfold from '@ptk/sharing/blindfold';
  import * as transparency from '@ptk/transparency/client';
  import * as claimchain from '@ptk/transparency/claimchain';
  import { generateKey } from '@ptk/keys';
  globalThis.kt = { ...transparency, ...claimchain, generateKey };
  globalThis.sharing = { ...sharing, ...blindfold };
  globalThis.createClient = createClient;
  globalThis.kms = kms;
  globalThis.jwe = jwe;
  globalThis.bbs = { loadBbs, ...credential };
  globalThis.check = (files) => checkVectors(files).catch((error) => error.report ?? \`\${error}\`);
  globalThis.backendOf = async (id) => (await loadGroup(id)).backend;`;

/** A page with the program in it, from a server on this machine. */
async function openPage(policy, api = undefined) {
  const chunks = await bundle(PROGRAM);
  const server = createServer((request, response) => {
    const { url } = request;
    if (api && /token|private|v1/.test(url) && !url.endsWith('.mjs'))
      return getRequestListener(api, { overrideGlobalObjects: false })(request, response);
    const chunk = chunks.find(({ fileName }) => url === `/${fileName}`);
    response.setHeader('content-type', chunk ? 'text/javascript' : 'text/html');
    response.setHeader(
      'content-security-policy',
      `default-src 'none'; connect-src 'self'; script-src ${policy}`,
    );
    response.end(chunk?.code ?? '<script type="module" src="/entry.mjs"></script>');
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  return page;
}

test.skipIf(absent)('the shipped vectors pass on noble and on WebAssembly', async () => {
  const files = [];
  for await (const { name, contents } of readVectorFiles())
    files.push({ name, contents: `${contents}` });
  const page = await openPage("'self' 'wasm-unsafe-eval'");
  const report = await page.evaluate((files) => globalThis.check(files), files);

  expect(report).toMatchObject({ failures: [], problems: [] });
  const backendsWith = (count) =>
    new Set(report.rows.flatMap((row) => (row[count] ? row.backend : [])));
  expect(backendsWith('passed')).toEqual(
    new Set(['noble', 'sodium', 'sodium-wasm', 'mcl', 'mattr', 'webcrypto', 'auto']),
  );
  const skipped = report.rows.filter((row) => row.skipped && row.backend !== 'openssl');
  // Chromium has no AES-192.
  expect(skipped.filter(({ suite }) => !/192|aries/.test(suite))).toEqual([]);
});

test.skipIf(absent)('auto takes noble where the page forbids WebAssembly', async () => {
  const page = await openPage("'self'");
  const ids = ['ristretto255', 'edwards25519', 'bls12-381-g1'];
  const backends = await page.evaluate((ids) => Promise.all(ids.map(globalThis.backendOf)), ids);
  expect(backends).toEqual(ids.map(() => 'noble'));
});

test.skipIf(absent)(
  'a page and Node exchange JWEs, and the page uses WebCrypto for the bulk',
  async () => {
    const page = await openPage("'self'");
    const data = new Uint8Array(2 ** 22).fill(7);
    for (const [curve, enc, algorithm] of [
      ['X25519', 'A256GCM', 'AES-GCM'],
      ['P-521', 'A256CBC-HS512', 'AES-CBC'],
      ['X448', 'A128GCM', 'AES-GCM'],
      ['secp256k1', 'A128CBC-HS256', 'AES-CBC'],
    ]) {
      const key = (await generateKey(curve)).exportJwk({ secret: true });
      const options = {
        to: key,
        from: key,
        alg: enc.includes('CBC') ? undefined : 'ECDH-1PU',
        enc,
      };
      const { reply, bulk } = await page.evaluate(
        async ([message, options]) => {
          const bulk = [];
          for (const name of ['encrypt', 'decrypt']) {
            crypto.subtle[name] = (algorithm, key, data) => {
              if (data.length > 2 ** 20) bulk.push(`${name} ${algorithm.name}`);
              return SubtleCrypto.prototype[name].call(crypto.subtle, algorithm, key, data);
            };
          }
          const { plaintext } = await jwe.decrypt(message, {
            keys: options.to,
            from: options.from,
          });
          return { reply: await jwe.encrypt(plaintext, options), bulk };
        },
        [await encrypt(data, options), options],
      );
      expect(bulk).toEqual([`decrypt ${algorithm}`, `encrypt ${algorithm}`]);
      expect(Buffer.compare((await decrypt(reply, { keys: key, from: key })).plaintext, data)).toBe(
        0,
      );
    }
  },
);

test.skipIf(absent).each(['bls12-381-sha-256', 'bbs-plus'])(
  'Node verifies the %s presentations of a page, which are fresh',
  async (suite) => {
    const page = await openPage("'self' 'wasm-unsafe-eval'");
    async function present() {
      await page.reload();
      return page.evaluate(async (suite) => {
        const issuer = await bbs.loadBbs(suite);
        const key = await issuer.deriveKey({ seed: new Uint8Array(32) });
        const signed = await bbs.signCredential(issuer, { key, fields: { a: 1, b: 2 } });
        const shown = await bbs.presentCredential(signed, {
          reveal: ['b'],
          nonce: Uint8Array.of(1),
        });
        return { publicKey: [...key.publicKey], shown, hasBuffer: 'Buffer' in globalThis };
      }, suite);
    }
    const [{ publicKey, shown, hasBuffer }, again] = [await present(), await present()];
    const options = { publicKey: Uint8Array.from(publicKey), nonce: Uint8Array.of(1), suite };
    expect((await verifyPresentation(shown, options)).fields).toEqual({ b: 2 });
    expect(shown.proof).not.toBe(again.shown.proof);
    expect(hasBuffer).toBe(false);
  },
);

test.skipIf(absent)("a page's KMS makes keys and outputs that Node reads", async () => {
  const page = await openPage("'self'");
  const made = await page.evaluate(async (passphrase) => {
    const store = await kms.Kms.open({ store: 'memory:', cleartext: true });
    const templates = [
      'AES256_GCM',
      'ECDSA_P256',
      'DHKEM_X25519_HKDF_SHA256_HKDF_SHA256_AES_256_GCM',
    ];
    for (const [i, template] of templates.entries()) await store.create(template, { id: `${i}` });
    const data = Uint8Array.of(7);
    return {
      locked: await store.export('0', { passphrase }),
      signer: await (await store.public('1')).write(),
      hybrid: await store.export('2', { cleartext: true }),
      ciphertext: [...(await store.encrypt('0', data))],
      signature: [...(await store.sign('1', data))],
      token: await store.signJwt('1', { sub: 'ada' }),
      sealed: [...(await (await store.get('2')).hybridEncrypter().encrypt(data))],
    };
  }, 'secret');
  const data = Uint8Array.of(7);
  const aead = (await Keyset.read(made.locked, { passphrase: 'secret' })).aead();
  expect(await aead.decrypt(Uint8Array.from(made.ciphertext))).toEqual(data);
  const signer = await Keyset.read(made.signer);
  expect(await signer.verifier().verify(Uint8Array.from(made.signature), data)).toEqual(data);
  expect((await signer.jwt().verify(made.token)).claims).toEqual({ sub: 'ada' });
  const hybrid = (await Keyset.read(made.hybrid, { cleartext: true })).hybridDecrypter();
  expect(await hybrid.decrypt(Uint8Array.from(made.sealed))).toEqual(data);
});

test.skipIf(absent).each([1, 2])(
  'a page answers challenges with tokens of type %i',
  async (type) => {
    const [keys, store] = [[await generateIssuerKey(type)], await openStore('memory:')];
    const issuer = createIssuer({ keys, authorize: () => true });
    const page = await openPage("'self'", (request) => {
      const { host, pathname } = new URL(request.url);
      if (pathname !== '/private') return issuer.fetch(request);
      const origin = createOrigin({ issuerName: host, originInfo: [host], keys, store });
      return origin.protect(async (request) => new Response(await request.text()))(request);
    });
    const echoes = await page.evaluate(async () => {
      const client = createClient({ issuers: [location.origin], batchSize: 2 });
      const echo = async (body) =>
        (await client.fetch('/private', { method: 'POST', body })).text();
      return [await echo('one'), await echo('two')];
    });
    expect(echoes).toEqual(['one', 'two']);
    expect(await store.list()).toHaveLength(2);
  },
);

test.skipIf(absent)('a page registers a name, and after a reload notices a rollback', async () => {
  const store = await openStore('memory:');
  const directory = await createDirectory({
    store,
    kms: await Kms.open({ store, cleartext: true }),
  });
  const oldHead = await (await directory.fetch(new Request('http://x.test/v1/head'))).arrayBuffer();
  let serve = directory.fetch;
  const page = await openPage("'self'", (request) => serve(request));
  const call = async (method) => {
    await page.reload();
    return page.evaluate(async (method) => {
      const client = kt.createClient({ realms: [{ url: location.origin }], state: localStorage });
      const options = method === 'register' ? { keys: [await kt.generateKey('Ed25519')] } : {};
      return client[method]('Alice', options).then(
        ({ status, epoch }) => status ?? epoch,
        ({ code }) => code,
      );
    }, method);
  };
  expect(await call('register')).toBe(2);
  await directory.publish();
  expect(await call('monitor')).toBe('active');
  serve = async (request) => {
    const reply = new Uint8Array(await (await directory.fetch(request)).arrayBuffer());
    reply.set(new Uint8Array(oldHead));
    return new Response(reply);
  };
  expect(await call('lookup')).toBe('ERR_PTK_ROLLBACK');
});

test.skipIf(absent)('Node reads a claim that a page commits', async () => {
  const [page, reader] = [await openPage("'self'"), await generateKey('X25519')];
  const [chain, publication] = await page.evaluate(async (reader) => {
    const owner = await kt.createOwner();
    owner.set('label', Uint8Array.of(7));
    await owner.grant(reader, ['label']);
    return [(await owner.commit()).id, owner.publication()];
  }, reader.publicKey);
  expect(await (await openView(publication, { chain, reader })).get('label')).toEqual(
    Uint8Array.of(7),
  );
});

test.skipIf(absent)('Node opens what a page splits and encrypts', async () => {
  const page = await openPage("'self'");
  const { shares, values } = await page.evaluate(async () => {
    const stream = new Blob([new Uint8Array(300_000).fill(7)]).stream();
    const shares = await sharing.split(stream, { threshold: 2, shares: 3 });
    const values = [];
    for (const [operation, nodes, threshold] of [
      ['store', 3, 2],
      ['sum', 1],
    ]) {
      const cluster = { nodes: Array(nodes).fill({}) };
      const options = nodes === 1 ? { paillierBits: 2048 } : {};
      const key = await sharing.SecretKey.generate(
        cluster,
        { [operation]: true },
        threshold,
        null,
        options,
      );
      values.push([key.dump(), await sharing.encrypt(key, -5)]);
    }
    return { shares: shares.slice(1), values };
  });
  expect(Buffer.alloc(300_000, 7).equals(await combine(shares))).toBe(true);
  const opened = values.map(([dump, c]) => blindfold.decrypt(blindfold.SecretKey.load(dump), c));
  expect(await Promise.all(opened)).toEqual([-5n, -5n]);
});
