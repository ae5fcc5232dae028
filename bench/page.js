// Puts the figures of a run into docs/performance.md, and draws its chart from that table.
import { readFileSync, writeFileSync } from 'node:fs';
import { chart } from './chart.js';
import { formatTable } from './report.js';

const page = new URL('../docs/performance.md', import.meta.url);
const TABLE = /^\| Part \|.*\n(?:\|.*\n)+/m;

export const HEADER = ['Part', 'What', 'ptk', 'Beside', 'Result', 'Target'];

/** The rows of the parts that were not run stay as they are. */
export function writePage(parts, measured) {
  const text = readFileSync(page, 'utf8');
  const lines = text.match(TABLE)[0].trim().split('\n').slice(2);
  const old = lines.map((line) => line.slice(2, -2).split(' | '));
  const rows = parts.flatMap((part) => measured.get(part) ?? old.filter(([name]) => name === part));
  writeFileSync(
    page,
    text.replace(TABLE, () => `${formatTable(HEADER, rows)}\n`),
  );

  const bars = rows.flatMap(([, name, , beside, result, goal]) => {
    const target = Number(goal.match(/^≥ ([\d.]+)x/)?.[1]);
    const label = `${name} (${beside.split(', ')[0]})`.replaceAll('`', '');
    return target >= 2 ? { name: label, value: Number.parseFloat(result), target } : [];
  });
  writeFileSync(new URL('performance.svg', page), chart(bars));
}
