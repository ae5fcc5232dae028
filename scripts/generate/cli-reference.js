// The reference of commands, from the same manifest as their --help.
import { commands, readJson } from './packages.js';

const NOTICE = '<!-- `npm run generate` writes this from the commands in packages/cli. -->';

const prose = (text = '') => text.replace(/[<*_\\]/g, '\\$&');
const cell = (text) => text.replace(/\s*\n\s*/g, ' ').replaceAll('|', '\\|');
const table = (header, rows) =>
  [header, header.map(() => '---'), ...rows]
    .map((row) => `| ${row.map(cell).join(' | ')} |`)
    .join('\n');

function flagRow(flag) {
  const value = flag.type === 'option' && (flag.helpValue ?? flag.options?.join('|') ?? 'VALUE');
  const usage = [flag.char && `-${flag.char},`, `--${flag.name}`, value].filter(Boolean).join(' ');
  const notes = [
    flag.required && 'Required.',
    flag.multiple && 'Repeatable.',
    flag.default && `Default: ${flag.default}.`,
  ];
  return [
    `\`${usage}\``,
    [prose(flag.description ?? flag.summary), ...notes].filter(Boolean).join(' '),
  ];
}

function section({ name, summary, description, args, flags, examples }) {
  const rows = [
    ...Object.values(args).map((arg) => [`\`${arg.name.toUpperCase()}\``, prose(arg.description)]),
    ...Object.values(flags)
      .filter(({ hidden }) => !hidden)
      .map(flagRow),
  ];
  const script = examples.join('\n').replaceAll('<%= config.bin %>', 'ptk');
  return [
    `## ptk ${name}`,
    prose(summary),
    prose(description),
    table(['Argument', 'Meaning'], rows),
    `\`\`\`text\n${script}\n\`\`\``,
  ];
}

const page = (...parts) => `${[NOTICE, ...parts].filter(Boolean).join('\n\n')}\n`;

export function referenceFiles() {
  const { topics } = readJson('packages/cli/package.json').oclif;
  const all = commands();
  const topicOf = ({ name }) => name.split(' ')[0];
  const files = {};
  for (const topic of new Set(all.map(topicOf))) {
    const own = all.filter((command) => topicOf(command) === topic);
    const about = topics[topic] && `${topics[topic].description}.`;
    const [first, ...rest] = own.flatMap(section);
    const head = about ? [`# ptk ${topic}`, about, first] : [first.slice(1)];
    files[`docs/commands/${topic}.md`] = page(...head, ...rest);
  }
  const rows = all.map((command) => [
    `[\`${command.name}\`](${topicOf(command)}.md#ptk-${command.name.replaceAll(' ', '-')})`,
    prose(command.summary),
  ]);
  files['docs/commands/README.md'] = page(
    '# Command reference',
    '[The command line](../cli.md) has the rules that all commands follow.',
    table(['Command', 'Does'], rows),
  );
  return files;
}
