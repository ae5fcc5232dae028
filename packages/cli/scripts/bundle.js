// Joins ptk's own modules into a few files for each command, as loading them one by one would take
// longer than most commands run. Other people's packages stay outside, so that they can be updated.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

function isExternal(specifier) {
  if (isBuiltin(specifier)) return true;
  if (/^(\.|#|@ptk\/)/.test(specifier) || isAbsolute(specifier)) return false;
  const [name] = specifier.match(/^(@[^/]+\/)?[^/]+/);
  if (name in dependencies) return true;
  throw new Error(`The bundle imports ${name}, so @ptk/cli must depend on it.`);
}

const commands = readdirSync('src/commands', { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => `commands/${file.slice(0, -'.ts'.length).replaceAll('\\', '/')}`);

// Modules that mostly load together. Each chunk costs a start-up about a millisecond.
const groups = Object.entries({
  core: /\/core\/dist\/(?!http)|\/cli\/dist\/(errors|io\/(output|out-file|read))\.js/,
  flags: /\/cli\/dist\/(flags|io\/input)\.js/,
  hash: /\/hash\/dist\/(hash|xof|any)\.js/,
  keys: /\/keys\/dist\/(key|did-key|import|generate)\.js/,
  group: /\/group\/dist\/(load|backend|group|expand|field|blinding)\.js/,
}).map(([name, pattern]) => ({ name, test: (id) => pattern.test(id.replaceAll('\\', '/')) }));

rmSync('bundle', { recursive: true, force: true });
await build({
  input: {
    main: './dist/main.js',
    worker: './dist/batch/worker.js',
    ...Object.fromEntries(commands.map((name) => [name, `./dist/${name}.js`])),
  },
  platform: 'node',
  external: isExternal,
  // Flat, so that main.js and worker.js are where the modules in any chunk expect them.
  output: {
    dir: 'bundle',
    chunkFileNames: '[name]-[hash].js',
    codeSplitting: { groups },
  },
});
