// `#databases` off Node.
import { PtkError } from '@ptk/core';
import type { OpenDriver } from './driver.js';

const unsupported = (name: string) => (): never => {
  throw new PtkError(
    'ERR_PTK_UNSUPPORTED',
    `a store in ${name} needs Node; here, use 'memory:' or a Store of your own`,
  );
};

export const openSqlite: OpenDriver = unsupported('SQLite');
export const openPostgres: OpenDriver = unsupported('PostgreSQL');
