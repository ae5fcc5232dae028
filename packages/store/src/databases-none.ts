// `#databases` off Node.
import { unsupported } from '@ptk/core/internal';
import type { OpenDriver } from './driver.js';

const needsNode = (name: string) => (): never => {
  throw unsupported(`a store in ${name} needs Node; here, use 'memory:' or a Store of your own`);
};

export const openSqlite: OpenDriver = needsNode('SQLite');
export const openPostgres: OpenDriver = needsNode('PostgreSQL');
