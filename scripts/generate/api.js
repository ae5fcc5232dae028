// The public API as text: each package's exports with their types, and the commands with their flags.
// It reads the declaration files of tsc, in which each statement starts in the first column.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { commands, packages } from './packages.js';

const DECLARATION =
  /^(export )?(?:declare )?(?:abstract )?(?:function|const|class|interface|type) (\w+)/;
const LIST = /^(import|export) (?:type )?\{([^}]*)\}(?: from '([^']+)')?/;

/** Each name in a file stands for its declarations, or for a name in another file. */
function parse(file) {
  const text = readFileSync(file, 'utf8').replace(/^ *\/\*\*.*?\*\/\n/gms, '');
  const resolve = (path) => join(dirname(file), path.replace(/\.js$/, '.d.ts'));
  const [declared, links, exported] = [new Map(), new Map(), new Set()];
  for (const statement of text.trim().split(/\n(?=\w)/)) {
    const [, isExport, name] = statement.match(DECLARATION) ?? [];
    const [, keyword, list, from] = statement.match(LIST) ?? [];
    const [, everything] = statement.match(/^export \* from '(\.[^']+)'/) ?? [];
    if (name) {
      const plain = statement
        .replace(/^(export )?(declare )?/, '')
        .replace(/import\("[^"]+"\)\./g, '');
      declared.set(name, [...(declared.get(name) ?? []), plain]);
      if (isExport) exported.add(name);
    } else if (keyword) {
      for (const [, original, alias = original] of list.matchAll(
        /(?:type )?(\w+)(?: as (\w+))?/g,
      )) {
        if (from?.startsWith('.')) links.set(alias, [resolve(from), original]);
        if (keyword === 'export') exported.add(alias);
      }
    } else if (everything) {
      for (const name of parse(resolve(everything)).exported) {
        links.set(name, [resolve(everything), name]);
        exported.add(name);
      }
    } else if (!statement.startsWith('import')) {
      throw new Error(`${file} has a statement that is not understood: ${statement}`);
    }
  }
  return { declared, links, exported };
}

/** Adds the declaration of `name` to `found`, with those of the package that it refers to. */
function collect(file, name, found) {
  const { declared, links } = parse(file);
  if (links.has(name)) return collect(...links.get(name), found);
  const text = declared.get(name)?.join('\n');
  if (!text || found.has(text)) return;
  found.set(text, name);
  // A name before a colon or a bracket is that of a member or a parameter.
  for (const word of new Set(text.match(/\b\w+\b(?!\??[:(])/g))) collect(file, word, found);
}

export const exportsOf = (entry) => [...parse(entry.types).exported].sort();

function describePackage({ entries }) {
  const found = new Map();
  const lists = entries.map((entry) => {
    for (const name of exportsOf(entry)) collect(entry.types, name, found);
    return [entry.name, ...exportsOf(entry)].join('\n    ');
  });
  const declarations = [...found].sort((a, b) => (a[1] + a[0] < b[1] + b[0] ? -1 : 1));
  return `${lists.join('\n')}\n\n${declarations.map(([text]) => text).join('\n')}\n`;
}

function describeFlag({ name, char, type, required, multiple, options, default: fallback }) {
  const value = type === 'option' && (options?.join('|') ?? 'VALUE');
  return [`--${name}`, char && `-${char}`, value, multiple && 'repeatable', required && 'required']
    .concat(fallback === undefined ? [] : `default=${fallback}`)
    .filter(Boolean)
    .join(' ');
}

function describeCommand({ name, args, flags }) {
  const words = Object.values(args).map(({ name, required }) =>
    required ? `<${name}>` : `[${name}]`,
  );
  const lines = [
    ['ptk', name, ...words].join(' '),
    ...Object.values(flags).map(describeFlag).sort(),
  ];
  return `${lines.join('\n    ')}\n`;
}

export const apiFiles = () =>
  Object.fromEntries(
    packages.map((each) => [
      `api/${each.id}.txt`,
      each.id === 'cli' ? commands().map(describeCommand).join('') : describePackage(each),
    ]),
  );
