// The shipped vectors, in Chromium.
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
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
  globalThis.check = (files) => checkVectors(files).catch((error) => error.report ?? \`\${error}\`);
  globalThis.backendOf = async (id) => (await loadGroup(id)).backend;`;

/** A page with the program in it, from a server on this machine. */
async function openPage(policy) {
  const chunks = await bundle(PROGRAM);
  const server = createServer(({ url }, response) => {
    const chunk = chunks.find(({ fileName }) => url === `/${fileName}`);
    response.setHeader('content-type', chunk ? 'text/javascript' : 'text/html');
    response.setHeader('content-security-policy', `default-src 'none'; script-src ${policy}`);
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
    new Set(['noble', 'sodium', 'sodium-wasm', 'mcl', 'auto']),
  );
  expect(backendsWith('skipped')).toEqual(new Set(['openssl']));
});

test.skipIf(absent)('auto takes noble where the page forbids WebAssembly', async () => {
  const page = await openPage("'self'");
  const ids = ['ristretto255', 'edwards25519', 'bls12-381-g1'];
  const backends = await page.evaluate((ids) => Promise.all(ids.map(globalThis.backendOf)), ids);
  expect(backends).toEqual(ids.map(() => 'noble'));
});
