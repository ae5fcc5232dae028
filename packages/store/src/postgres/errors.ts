// Messages are made from codes alone and have no cause: the text of pg's errors and the server's
// repeats parts of the URL, and in a mistyped URL any part may be the password.
import { PtkError } from '@ptk/core';
import { lockTimedOut } from '../driver.js';

const LOST = 'the connection was lost; try again';
const REFUSED = 'the server refused the user or the password; check the URL and pg_hba.conf';
const NO_SERVER = 'no server answers; check the host and port, and that it runs';
const NO_HOST = "the host's name is unknown; check the URL";

export const MALFORMED = 'the URL is malformed; check it, and percent-encode the password';
export const DAMAGED = 'ptk_entries has a row that ptk did not write; restore it from a backup';
export const FOREIGN_TABLES =
  'tables named ptk_entries or ptk_format are there, but are not a ptk store; use another schema';

/** By SQLSTATE or its class (the PostgreSQL manual, appendix A), or by Node's code. */
const REASONS: Record<string, string> = {
  '08': LOST,
  '25006': 'the server is read-only; connect to the primary',
  '25P03': 'the transaction outlasted idle_in_transaction_session_timeout; shorten it',
  '28': REFUSED,
  '3D000': 'the database does not exist; create it, or check the URL',
  '3F000': 'no schema of the search path exists; create one',
  '42501': 'permission denied; grant the user rights to the schema and the ptk_ tables',
  '42703': FOREIGN_TABLES,
  '42P01': "the store's tables are gone; restore them from a backup",
  '42P07': FOREIGN_TABLES,
  '53100': "the disk is full; free some of the server's space and try again",
  '53300': 'the server has too many connections; close some, or raise max_connections',
  '57014': 'the server cancelled a statement; check statement_timeout',
  '57P03': 'the server is starting or stopping; try again',
  '57': LOST,
  ECONNRESET: LOST,
  EPIPE: LOST,
  ETIMEDOUT: LOST,
  ECONNREFUSED: NO_SERVER,
  EHOSTUNREACH: NO_SERVER,
  ENOENT: "the server's socket, or a file that the URL names, is missing; check the URL",
  ENOTFOUND: NO_HOST,
  EAI_AGAIN: NO_HOST,
  ERR_INVALID_URL: MALFORMED,
};

/** pg's own errors have no code. */
const REASONS_BY_TEXT: [RegExp, string][] = [
  [/read timeout/, 'the server did not answer in time; check it, or raise query_timeout'],
  [/timeout/i, 'no connection came in time; check the server, or raise `timeout`'],
  [/URI malformed/, MALFORMED],
  [/terminated|not queryable/i, LOST],
  [/password|SASL/i, REFUSED],
  [/SSL|TLS|certificate/i, "TLS failed; check sslmode, sslrootcert and the server's certificate"],
];

function reasonFor(error: unknown): string {
  const { code = '', message = '' } = error as { code?: string; message?: string };
  return (
    REASONS[code] ??
    REASONS[code.slice(0, 2)] ??
    (/^\d/.test(code) ? undefined : REASONS_BY_TEXT.find(([text]) => text.test(message))?.[1]) ??
    `${code ? `error ${code}` : 'the connection failed'}; check the URL and the server's log`
  );
}

export const isLost = (error: unknown): boolean => reasonFor(error) === LOST;

export const unusable = (reason: string): PtkError =>
  new PtkError('ERR_PTK_IO', `can't use the store in PostgreSQL: ${reason}`);

export function postgresError(error: unknown, timeout: number): PtkError {
  if (error instanceof PtkError) return error;
  const lockNotAvailable = (error as { code?: string }).code === '55P03';
  return lockNotAvailable ? lockTimedOut(timeout) : unusable(reasonFor(error));
}
