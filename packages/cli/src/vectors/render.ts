// The report of `ptk vectors check`, for people.
import type { Failure, Report } from '@ptk/vectors';
import { printable, toTable } from '../io/output.js';

const MAX_FAILURES = 20;
const MAX_PRODUCER_LENGTH = 40;

export function render({ rows, failures, passed, failed, skipped }: Report): string {
  if (rows.length === 0) return '';
  const header = ['Kind', 'Suite', 'Producer', 'Back end', 'Passed', 'Failed', 'Skipped', ''];
  const cells = rows.map((row) => [
    ...[row.kind, row.suite, shorten(row.producer), row.backend],
    ...[row.passed, row.failed, row.skipped, row.failed > 0 ? 'FAILED' : (row.note ?? '')],
  ]);
  const more = failures.length - MAX_FAILURES;
  return [
    toTable(header, cells),
    ...failures.slice(0, MAX_FAILURES).map(describe),
    ...(more > 0 ? [`${more} more fields differ; --json has them all\n`] : []),
    `Checks: ${passed} passed, ${failed} failed, ${skipped} skipped.\n`,
  ].join('\n');
}

function shorten(text: string): string {
  return text.length > MAX_PRODUCER_LENGTH ? `${text.slice(0, MAX_PRODUCER_LENGTH - 3)}...` : text;
}

function describe(failure: Failure): string {
  const { file, place, comment, suite, backend, operation, field, expected, actual } = failure;
  const show = (value: Failure['actual']): string =>
    typeof value === 'string' && value !== '' ? value : JSON.stringify(value);
  const lines = [
    `${file}, ${place}${comment ? ` (${comment})` : ''}`,
    `  ${operation} of ${suite} on ${backend}: ${field} differs`,
    `  expected: ${show(expected)}`,
    `  actual:   ${actual === null ? 'nothing' : show(actual)}`,
  ];
  return lines.map((line) => `${printable(line)}\n`).join('');
}
