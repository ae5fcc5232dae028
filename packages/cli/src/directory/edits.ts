// The flags that say what an entry holds.

import { Flags } from '@oclif/core';
import { equalBytes } from '@ptk/core';
import { quoted } from '@ptk/core/internal';
import { importKey, type Key } from '@ptk/keys';
import type { Edits } from '@ptk/transparency/client';
import { usageError } from '../errors.js';
import { repeatable } from '../flags.js';
import { textOrHex } from '../io/input.js';
import { readAll } from '../io/read.js';
import { parseTime } from '../io/time.js';

const field = (description: string, helpValue: string) =>
  Flags.string({ description, helpValue, ...repeatable });

export const editFlags = {
  field: field('Set a field of the profile to text. Repeatable.', 'NAME=TEXT'),
  'field-hex': field('Set a field to bytes.', 'NAME=HEX'),
  'field-file': field("Set a field to a file's exact bytes, which become public.", 'NAME=PATH'),
  expires: Flags.string({
    description: 'When the name becomes free: 90d, 2030-01-31, 2030-01-31T12:00:00Z, now or never.',
    helpValue: 'WHEN',
  }),
};

export const removeFlag = field('Remove a field. Repeatable.', 'NAME');

export type EditFlags = {
  readonly [name in 'field' | 'field-hex' | 'field-file' | 'remove']?: string[] | undefined;
} & {
  readonly expires?: string | undefined;
};

export function parseExpiry(text: string, now = Date.now()): Date | null {
  if (text === 'never') return null;
  if (text === 'now') return new Date(now);
  const days = /^([1-9]\d{0,5})d$/.exec(text)?.[1];
  if (days) return new Date(now + Number(days) * 86_400_000);
  const date = parseTime(text);
  if (!date) {
    throw usageError('--expires takes 90d, 2030-01-31, 2030-01-31T12:00:00Z, now or never');
  }
  if (date.getTime() < now)
    throw usageError('--expires is in the past; to give the name up, pass "now"');
  return date;
}

/** The history is public for good. Bare bytes show as a secret only if they are one of `own`. */
export async function refuseSecrets({ profile = {} }: Edits, own: readonly Key[]): Promise<void> {
  for (const [name, value] of Object.entries(profile)) {
    if (!value) continue;
    const text = Buffer.from(value).toString('latin1').replaceAll('\0', '');
    const [stated, bare] = await Promise.all(
      [{}, { curve: 'Ed25519', kind: 'secret' } as const].map((options) =>
        importKey(Buffer.from(value), options).catch(() => undefined),
      ),
    );
    const isSecret =
      /PRIVATE KEY|AGE-SECRET-KEY-/.test(text) ||
      (/"kty"/.test(text) && /"[dk]"\s*:/.test(text)) ||
      stated?.kind === 'secret' ||
      own.some(({ publicKey }) => bare && equalBytes(bare.publicKey, publicKey));
    if (isSecret) {
      throw usageError(
        `the field ${quoted(name)} holds a secret key, and a profile is public; give the public key`,
      );
    }
  }
}

export async function readEdits(flags: EditFlags): Promise<Edits> {
  const profile = new Map<string, Uint8Array | null>();
  function set(name: string, value: Uint8Array | null): void {
    if (profile.has(name)) throw usageError(`the field ${quoted(name)} is given twice`);
    profile.set(name, value);
  }
  for (const flag of ['field', 'field-hex', 'field-file'] as const) {
    for (const pair of flags[flag] ?? []) {
      const [, name, value = ''] = /^([^=]*)=(.*)$/s.exec(pair) ?? [];
      if (name === undefined) throw usageError(`--${flag} takes a name, "=" and a value`);
      if (flag === 'field-file') set(name, await readAll(value, 2 ** 14));
      else
        set(
          name,
          (flag === 'field'
            ? textOrHex('field', value)
            : textOrHex('field', undefined, value)) as Uint8Array,
        );
    }
  }
  for (const name of flags.remove ?? []) set(name, null);
  const expires = flags.expires === undefined ? undefined : parseExpiry(flags.expires);
  return { profile: Object.fromEntries(profile), expires };
}
