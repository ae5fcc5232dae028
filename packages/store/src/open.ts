import { PtkError } from '@ptk/core';
import { assertOptions, checkLimit, invalid, quoted, unsupported } from '@ptk/core/internal';
import { openPostgres, openSqlite } from '#databases';
import type { Driver, Settings } from './driver.js';
import { openMemory } from './memory.js';
import { createStore } from './store.js';
import type { Store } from './types.js';

/** The longest delay of a timer, and the longest `lock_timeout` of PostgreSQL. */
const MAX_TIMEOUT = 2 ** 31 - 1;

/** Twice the longest path on Linux, and room for a URL with a token as its password. */
const MAX_LOCATION = 8192;

const EXPECTED = "give a file's path, a postgres:// URL or 'memory:'";

/** What is meant for a database, and would make a file with the password in its name. */
const CONNECTION_STRINGS = [
  /^\s*:memory/i,
  /^\s*[a-z][a-z\d+.-]+:/i,
  /^\s*\w+=.*[\s;]\w+=/,
  // user:password@host, after a mistyped scheme or none.
  /^(?!\.{1,2}[/\\]|\/[^/]|[a-z]:[/\\])[^:]*:.*@/is,
];

/** No message here repeats `location`, which may hold a password. */
function openDriver(location: unknown, settings: Settings): Driver | Promise<Driver> {
  if (typeof location !== 'string' || location.trim() === '' || location.includes('\0')) {
    throw invalid(`the store has no usable location; ${EXPECTED}`);
  }
  checkLimit("the store's location", location.length, MAX_LOCATION, 'characters');
  if (location === 'memory:') {
    if (settings.create) return openMemory();
    throw new PtkError(
      'ERR_PTK_IO',
      "there is no store to open at 'memory:', which is new each time; leave out `create: false`",
    );
  }
  if (/^postgres(ql)?:\/\//i.test(location)) return openPostgres(location, settings);
  // A scheme of one letter is a Windows drive.
  const scheme = /([a-z][a-z\d+.-]{1,31}):\/\//i.exec(location)?.[1];
  if (scheme !== undefined) {
    throw unsupported(`can't open a location with ${quoted(`${scheme}://`)} in it; ${EXPECTED}`);
  }
  if (CONNECTION_STRINGS.some((pattern) => pattern.test(location))) {
    throw invalid(
      `the location looks like a connection string; ${EXPECTED}, and put ./ before such a file name`,
    );
  }
  return openSqlite(location, settings);
}

export interface StoreOptions {
  /** If false, a missing store is an error and nothing is created. The default is true. */
  readonly create?: boolean | undefined;
  /** Milliseconds to wait for the write lock or a connection. The default is 30,000. */
  readonly timeout?: number | undefined;
}

/** `location` is `'memory:'`, the path of an SQLite file, or a `postgres://` URL. */
export async function openStore(location: string, options: StoreOptions = {}): Promise<Store> {
  assertOptions(options, ['create', 'timeout']);
  const { create = true, timeout = 30_000 } = options;
  if (typeof create !== 'boolean') {
    throw invalid('`create` must be true or false');
  }
  if (!Number.isInteger(timeout) || timeout < 1) {
    throw invalid('`timeout` must be whole milliseconds, 1 or more');
  }
  checkLimit('`timeout`', timeout, MAX_TIMEOUT, 'ms');
  return createStore(await openDriver(location, { create, timeout }), timeout);
}
