// The libraries bundle for a browser without polyfills, and the bundle gives the same bytes.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'rolldown';
import { expect, onTestFinished, test } from 'vitest';
import { root, shipped } from '#support/vectors';

test('a browser bundle proves as other implementations do', async () => {
  const dir = mkdtempSync(join(tmpdir(), 'ptk-bundle-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  const cases = shipped('ecvrf').flatMap(({ suite, cases: [first] }) =>
    first.secretKey ? [{ suite, ...first }] : [],
  );
  const from = (name) => JSON.stringify(join(root, `packages/${name}/dist/index.js`));
  writeFileSync(
    join(dir, 'entry.js'),
    `import { parseHex, toHex } from ${from('core')};
    import { importKey } from ${from('keys')};
    import { getSuite, loadVrf } from ${from('vrf')};
    for (const { suite, secretKey, input } of ${JSON.stringify(cases)}) {
      const vrf = await loadVrf(suite);
      const key = await importKey(secretKey, { curve: getSuite(suite).curve, kind: 'secret' });
      const { proof } = vrf.prove(vrf.importKey(key.exportSecret()), parseHex(input));
      console.log(vrf.backend, toHex(vrf.verify(key.publicKey, parseHex(input), proof)));
    }`,
  );
  const { output } = await build({
    input: join(dir, 'entry.js'),
    platform: 'browser',
    output: { dir, entryFileNames: 'bundle.mjs', chunkFileNames: '[hash].mjs' },
  });

  const imported = output.flatMap(({ imports, dynamicImports }) => [...imports, ...dynamicImports]);
  expect(imported.filter((name) => !name.endsWith('.mjs'))).toEqual([]);
  const printed = execFileSync(process.execPath, [join(dir, 'bundle.mjs')], { encoding: 'utf8' });
  expect(printed.trim().split('\n')).toEqual(
    cases.map(({ suite, output }) => `${suite.startsWith('ed') ? 'sodium' : 'noble'} ${output}`),
  );
});
