import { toHex, utf8ToBytes } from '@ptk/core';
import { assertOptions, checkLimit, decodeText, invalid } from '@ptk/core/internal';
import type { Reader as Source, Transaction } from '@ptk/store';
import { FIRST_HEAD_SIZE } from '../protocol/heads.js';
import { isPattern, toPatterns } from '../protocol/names.js';
import { MAX_KEYS } from '../protocol/quorum.js';
import { type PublicKey, publicBytes } from '../signatures.js';
import { hexOf, listOf, parseRecord, recordOf, writeRecord } from '../state.js';
import { KEYS } from './records.js';

export interface Settings<K = string> {
  /** Whether registering takes an invite. The default is false. */
  readonly invites: boolean;
  /** The domains whose names can be registered, as in a realm. The default is `['*']`. */
  readonly domains: readonly string[];
  /** The witnesses whose signatures it takes and hands on. The default is none. */
  readonly witnesses: readonly K[];
}

export type SettingsOptions = {
  readonly [name in keyof Settings]?: Settings<PublicKey>[name] | undefined;
};

export const SETTINGS = ['invites', 'domains', 'witnesses'];

export const DEFAULTS: Settings = { invites: false, domains: ['*'], witnesses: [] };

/** Checks the settings that are given. */
export function toSettings(options: SettingsOptions): Partial<Settings> {
  assertOptions(options, SETTINGS);
  const { invites, domains, witnesses } = options;
  if (invites !== undefined && typeof invites !== 'boolean')
    throw invalid('`invites` must be true or false');
  if (witnesses !== undefined && !Array.isArray(witnesses))
    throw invalid('`witnesses` must be a list of keys');
  checkLimit('`witnesses`', witnesses?.length ?? 0, MAX_KEYS, 'keys');
  return {
    ...(invites !== undefined && { invites }),
    ...(domains !== undefined && { domains: toPatterns(domains) }),
    ...(witnesses && {
      witnesses: [...new Set(Array.from(witnesses, (key) => toHex(publicBytes(key))))],
    }),
  };
}

export interface Stored extends Settings {
  readonly firstHead: string;
}

const isStored = recordOf({
  firstHead: hexOf(FIRST_HEAD_SIZE),
  invites: (value) => typeof value === 'boolean',
  domains: listOf(isPattern),
  witnesses: listOf(hexOf(32)),
});

export async function getSettings(source: Source): Promise<Stored> {
  const bytes = await source.get(KEYS.settings);
  if (!bytes) throw invalid('the store has no directory; create one first');
  return parseRecord(KEYS.settings, decodeText(bytes, 'utf-8') ?? '', isStored);
}

export const putSettings = (transaction: Transaction, settings: Stored): Promise<void> =>
  transaction.put(KEYS.settings, utf8ToBytes(writeRecord(settings)));
