// `#databases` on Node.
export { openPostgres, openSqlite } from './databases-none.js';
