import type { Client, Monitored } from '@ptk/transparency/client';
import { exitStatus } from '../errors.js';
import { note, print, printResult, toTable } from '../io/output.js';

const gravity = (error: Error): number => ('evidence' in error ? 0 : exitStatus(error));

/** Checks every name, so that one's trouble hides no other's, and then throws the gravest. */
export async function monitorAll(
  client: Client,
  watched: readonly string[],
  accept: number | undefined,
  json: boolean,
) {
  const results: Monitored[] = [];
  const errors = new Map<string, Error>();
  for (const name of watched) {
    await client.monitor(name, { accept }).then(
      (result) => results.push(result),
      (error) => errors.set(error.message, error),
    );
  }
  const [worst, ...others] = [...errors.values()].sort((a, b) => gravity(a) - gravity(b));
  for (const { message } of others) note(`error: ${message}`);

  const names = results.map(({ name, status, entry, pending, unconfirmed }) => ({
    name,
    status,
    version: entry?.version,
    pending,
    unconfirmed,
    expires: entry?.expires?.toISOString(),
  }));
  for (const { name } of results.filter(({ unconfirmed }) => unconfirmed))
    note(`warning: a change to ${name} has no promise and has not shown; send it again`);
  if (!json && names.length > 0) {
    const rows = names.map(({ name, status, version = '', pending, expires = '' }) => [
      name,
      status,
      `${version}`,
      pending ? 'yes' : 'no',
      expires,
    ]);
    await print(toTable(['Name', 'Status', 'Version', 'Pending', 'Expires'], rows));
  }
  if (worst) throw worst;
  if (json) await printResult({ names }, true);
}
