// What is printed of a keyset. None of it is secret.
import type { KeysetInfo, StoredKey } from '@ptk/kms';
import { print, printResult, toTable } from '../io/output.js';

const rowsOf = ({ keys, primaryKeyId }: KeysetInfo) =>
  keys.map(({ keyId, status, prefix, typeUrl, mode, suite }) => [
    keyId,
    keyId === primaryKeyId ? 'PRIMARY' : status,
    prefix,
    [typeUrl.replace(/^.*\./s, ''), mode, suite].filter(Boolean).join(' '),
  ]);

const HEADER = ['Key id', 'Status', 'Prefix', 'Type'];

/** With a `keyId`, which a command has made or changed, the text is about that key alone. */
export function printKeyset(
  info: KeysetInfo,
  { id, keyId, json }: { id?: string | undefined; keyId?: number | undefined; json: boolean },
): Promise<void> {
  const { purpose, primaryKeyId, keys } = info;
  if (!json && keyId === undefined) return print(toTable(HEADER, rowsOf(info)));
  const status = keys.find((key) => key.keyId === keyId)?.status;
  return printResult({ id, purpose, keyId, status, primaryKeyId, ...(json && { keys }) }, json);
}

export function printKeysets(keysets: StoredKey[], json: boolean): Promise<void> {
  if (json) return printResult({ keysets }, true);
  const rows = keysets.flatMap((each) =>
    rowsOf(each).map((row) => [each.id, each.purpose ?? 'unknown', ...row]),
  );
  return print(toTable(['Id', 'Purpose', ...HEADER], rows));
}
