// Every example in the documentation runs, and every link holds.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { shell } from '#support/shell';
import { root } from '#support/vectors';

const read = (path) => readFileSync(join(root, path), 'utf8');
const PAGES = [
  'README.md',
  ...readdirSync(join(root, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
  ...readdirSync(join(root, 'packages')).map((name) => `packages/${name}/README.md`),
];

const blocks = (page, language) =>
  [...read(page).matchAll(/^```(\w+)\n(.*?)^```/gms)].flatMap(([, tag, code]) =>
    tag === language ? [code] : [],
  );

for (const page of PAGES) {
  for (const code of blocks(page, 'js')) {
    test(`the JavaScript of ${page}`, () => {
      const printed = execFileSync(process.execPath, ['--input-type=module', '--eval', code], {
        cwd: root,
        encoding: 'utf8',
      });
      expect(printed).toMatch(/\w/);
    });
  }
  const script = blocks(page, 'sh').join('');
  if (script)
    test(`the commands of ${page}`, () => expect(shell(script)).toMatch(/[\da-f]{32}|passed/));
}

test("the README's key reaches both recipients", () => {
  const recipe = blocks('README.md', 'sh').filter((code) => /alice/.test(code));
  const carol = 'ptk jwe decrypt --key carol.jwk --from alice.pub.jwk --input-file team.jwe';
  const compare = `cmp team.jwk bobs-team.jwk\n${carol} | cmp team.jwk\necho same`;
  expect(shell(recipe.join('') + compare)).toMatch(/\nsame\n$/);
});

test('the example of a cloud KMS', () => {
  const printed = execFileSync(process.execPath, [join(root, 'examples/cloud-kek.js')]);
  expect(`${printed}`).toBe('Hello\n');
});

test('the example of Pythia', () => {
  const printed = execFileSync(process.execPath, [join(root, 'examples/pythia-passwords.js')]);
  expect(`${printed}`.match(/\w+$/gm)).toEqual(['true', 'false', 'true', 'false']);
});

test('the example of salaries', () => {
  const printed = execFileSync(process.execPath, [join(root, 'examples/salaries.js')]);
  expect(`${printed}`).toBe('The total, from Oslo and Pune: 248750\n');
});

test('the example of an anonymous broadcast', () => {
  const printed = execFileSync(process.execPath, [join(root, 'examples/anonymous-broadcast.js')]);
  const slots = ['Not by the agency.', '(empty)', 'The dinner is paid for.', '(empty)'];
  expect(`${printed}`).toBe(slots.map((text, i) => `slot ${i}: ${text}\n`).join(''));
});

/** The anchors that GitHub gives to a page's headings. */
const anchorsOf = (page) =>
  [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
const prose = (page) => read(page).replace(/^```.*?^```/gms, '');

test('every link within the repository leads somewhere', () => {
  const others = ['SECURITY.md', 'CONTRIBUTING.md', 'test-vectors/README.md'];
  const broken = [...PAGES, ...others].flatMap((page) =>
    [...prose(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)]
      .filter(([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
