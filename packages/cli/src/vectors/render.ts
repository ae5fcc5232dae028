// The report of `ptk vectors check`, for people.
import type { Failure, Report } from '@ptk/vectors';
import { toTable } from '../io/output.js';

const MAX_FAILURES = 20;
/** Enough for an element of GT. */
const MAX_VALUE_LENGTH = 1200;
const MAX_PRODUCER_LENGTH = 40;

export function render({ rows, failures, passed, failed, skipped }: Report): string[] {
  if (rows.length === 0) return [];
  const header = ['Kind', 'Suite', 'Producer', 'Back end', 'Passed', 'Failed', 'Skipped', ''];
  // Another implementation may lack most suites, and the total still counts them.
  const shown = rows.filter((row) => row.backend !== 'exec' || row.passed + row.failed > 0);
  const cells = shown.map((row) => [
    ...[row.kind, row.suite, shorten(row.producer), row.backend],
    ...[row.passed, row.failed, row.skipped, row.failed > 0 ? 'FAILED' : (row.note ?? '')],
  ]);
  const more = failures.length - MAX_FAILURES;
  return [
    ...toTable(header, cells),
    ...failures.slice(0, MAX_FAILURES).flatMap((failure) => ['', ...describe(failure)]),
    ...(more > 0 ? ['', `${more} more fields differ; --json lists up to 16 MiB of them`] : []),
    '',
    `Checks: ${passed} passed, ${failed} failed, ${skipped} skipped.`,
  ];
}

function shorten(text: string): string {
  return text.length > MAX_PRODUCER_LENGTH ? `${text.slice(0, MAX_PRODUCER_LENGTH - 3)}...` : text;
}

function describe(failure: Failure): string[] {
  const { file, place, comment, suite, backend, operation, field, expected, actual } = failure;
  const [wanted, found] = [expected, actual].map((value) =>
    typeof value === 'string' && value !== '' ? value : JSON.stringify(value),
  ) as [string, string];
  // Of long values, the part where they begin to differ.
  let same = 0;
  while (same < wanted.length && wanted[same] === found[same]) same++;
  const start = same < MAX_VALUE_LENGTH ? 0 : (same & ~1) - 16;
  const show = (text: string): string =>
    (start > 0 ? `(from character ${start}) ` : '') +
    text.slice(start, start + MAX_VALUE_LENGTH) +
    (text.length > start + MAX_VALUE_LENGTH ? '...' : '');
  return [
    `${file}, ${place}${comment ? ` (${comment})` : ''}`,
    `  ${operation} of ${suite} on ${backend}: ${field} differs`,
    `  expected: ${show(wanted)}`,
    `  actual:   ${actual === null ? 'nothing' : show(found)}`,
  ];
}
