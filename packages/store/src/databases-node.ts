// `#databases` on Node. A database's library loads when a store of its kind is opened.
import { PtkError } from '@ptk/core';
import type { OpenDriver } from './driver.js';

const notLoaded = (name: string) => (cause: unknown) => {
  throw new PtkError(
    'ERR_PTK_UNSUPPORTED',
    `the package ${name} can't load here; install it again, with its optional dependencies`,
    { cause },
  );
};

export const openSqlite: OpenDriver = async (path, settings) =>
  (await import('./sqlite/driver.js').catch(notLoaded('libsql'))).open(path, settings);

export const openPostgres: OpenDriver = async (url, settings) =>
  (await import('./postgres/driver.js').catch(notLoaded('pg'))).open(url, settings);
