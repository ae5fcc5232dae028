// When SQLite rebalances a tree it can leave a copy of a moved row in the unused part of a page,
// where `secure_delete` never reaches. So values live in slots, which SQLite has no cause to move:
// they are only appended, and overwritten at the same size.
import { decodeKey, type Range } from '../keys.js';
import type { Entry } from '../types.js';
import type { Connection } from './connection.js';

export const TABLES = [
  `CREATE TABLE store.entries (
    key TEXT PRIMARY KEY, slot INTEGER, length INTEGER NOT NULL) STRICT, WITHOUT ROWID`,
  'CREATE TABLE store.slots (slot INTEGER PRIMARY KEY, bytes BLOB NOT NULL) STRICT',
  `CREATE TABLE store.free_slots (
    size INTEGER, slot INTEGER, PRIMARY KEY (size, slot)) STRICT, WITHOUT ROWID`,
];

type Stored = [bytes: Uint8Array | null, length: number];

// libsql ends the process on text that is not UTF-8, and in a damaged file any column can hold such
// text. So each is read through a cast.
const VALUE =
  'CAST(bytes AS BLOB), CAST(length AS INTEGER) FROM entries LEFT JOIN slots USING (slot)';

/** Four sizes to each doubling: few enough that a free slot finds a new value, with little waste. */
function slotSize(length: number): number {
  const step = Math.max(16, 2 ** (29 - Math.clz32(length)));
  return Math.ceil(length / step) * step;
}

function toValue(connection: Connection, [bytes, length]: Stored): Uint8Array {
  if (bytes === null && length === 0) return new Uint8Array();
  if (length > 0 && bytes?.length === slotSize(length)) {
    return new Uint8Array(bytes.subarray(0, length));
  }
  throw connection.damaged();
}

export function get(connection: Connection, key: string): Uint8Array | undefined {
  const [stored] = connection.rows<Stored>(`SELECT ${VALUE} WHERE key = ?`, key);
  return stored && toValue(connection, stored);
}

export function list(connection: Connection, { from, below, limit }: Range): Entry[] {
  const rows = connection.rows<[Uint8Array | null, ...Stored]>(
    `SELECT CAST(key AS BLOB), ${VALUE} WHERE key >= ? AND key < ? ORDER BY key LIMIT ?`,
    from,
    // A blob sorts after all text.
    below ?? Uint8Array.of(0),
    limit,
  );
  return rows.map(([bytes, ...stored]) => {
    const key = bytes && decodeKey(bytes);
    if (!key) throw connection.damaged();
    return { key, value: toValue(connection, stored) };
  });
}

function fillSlot(connection: Connection, value: Uint8Array): number {
  const bytes = new Uint8Array(slotSize(value.length));
  bytes.set(value);
  const [[slot] = []] = connection.rows<[number]>(
    'SELECT CAST(slot AS INTEGER) FROM free_slots WHERE size = ? LIMIT 1',
    bytes.length,
  );
  if (slot === undefined) {
    return Number(connection.run('INSERT INTO slots (bytes) VALUES (?)', bytes).lastInsertRowid);
  }
  connection.run('DELETE FROM free_slots WHERE size = ? AND slot = ?', bytes.length, slot);
  // A slot that is missing would lose this value, and one that is in use another.
  const refill = 'UPDATE slots SET bytes = ? WHERE slot = ? AND bytes = zeroblob(?)';
  if (connection.run(refill, bytes, slot, bytes.length).changes !== 1) throw connection.damaged();
  return slot;
}

export function remove(connection: Connection, key: string): void {
  const [entry] = connection.rows<[number | null, number]>(
    'SELECT CAST(slot AS INTEGER), CAST(length AS INTEGER) FROM entries WHERE key = ?',
    key,
  );
  if (!entry) return;
  connection.run('DELETE FROM entries WHERE key = ?', key);
  const [slot, length] = entry;
  if (slot === null) return;
  connection.run('UPDATE slots SET bytes = zeroblob(length(bytes)) WHERE slot = ?', slot);
  connection.run('INSERT INTO free_slots VALUES (?, ?)', slotSize(length), slot);
}

export function put(connection: Connection, key: string, value: Uint8Array): void {
  remove(connection, key);
  const slot = value.length > 0 ? fillSlot(connection, value) : null;
  connection.run('INSERT INTO entries VALUES (?, ?, ?)', key, slot, value.length);
}
