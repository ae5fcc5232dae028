// The flags that say what protects keys, as the library's options.
import { Keyset, type Protection } from '@ptk/kms';
import { about, usageError } from '../errors.js';
import { textOrHex } from '../io/input.js';
import { askPassphrase, readPassphrase } from '../io/passphrase.js';
import { readSecret } from '../io/read.js';
import type { Side } from './flags.js';
import { inFlags } from './messages.js';

/** What the keys were seen to be under, or that they are yet to be written. */
export type Found = 'passphrase' | 'kek' | 'cleartext' | 'public' | 'new';

export const MAX_KEYSET = 2 ** 24;

const readKeysetFile = (source: string, flag: string): Promise<Uint8Array> =>
  readSecret(source, flag, 'a path or env:NAME, never the keyset itself', MAX_KEYSET);

const variableOf = (side: Side): string =>
  side === 'new-' ? 'PTK_NEW_PASSPHRASE' : 'PTK_PASSPHRASE';

export function namesProtection(flags: object, side: Side): boolean {
  const names = ['passphrase-file', 'kek', 'cleartext', 'keyset-aad', 'keyset-aad-hex'];
  return names.some((name) => side + name in flags) || Boolean(process.env[variableOf(side)]);
}

/** `found` only decides whether to ask for a passphrase. It never turns encryption off. */
export async function readProtection(flags: object, side: Side, found: Found): Promise<Protection> {
  const flag = (name: string) => (flags as Record<string, string | undefined>)[side + name];
  if (flag('cleartext')) return { cleartext: true };
  const associatedData = textOrHex(`${side}keyset-aad`, flag('keyset-aad'), flag('keyset-aad-hex'));
  const file = flag('passphrase-file');

  async function under(state: Found, subject: string): Promise<Protection> {
    if (file === undefined && state !== 'passphrase' && state !== 'new') return {};
    const variable = variableOf(side);
    const source = file ?? (process.env[variable] ? `env:${variable}` : undefined);
    const passphrase = await (source === undefined
      ? askPassphrase(
          `${state === 'new' ? 'New passphrase' : 'Passphrase'}${subject}`,
          state === 'new',
        )
      : readPassphrase(source, `--${side}passphrase-file`));
    if (passphrase !== undefined) return { passphrase };
    const others = state === 'new' ? `; or else pass --${side}kek or --${side}cleartext` : '';
    throw usageError(`a passphrase is needed, in --${side}passphrase-file or ${variable}${others}`);
  }

  const path = flag('kek');
  if (path === undefined) {
    return { ...(await under(found, side === 'from-' ? ' of --from' : '')), associatedData };
  }
  try {
    const contents = await readKeysetFile(path, `--${side}kek`);
    const { protection } = Keyset.inspect(contents);
    if (protection === 'kek')
      throw usageError(
        'it must be in the clear or under a passphrase; kms change-passphrase can put it so',
      );
    if (protection !== 'passphrase' && file !== undefined) {
      throw usageError(`it is under no passphrase; leave out --${side}passphrase-file`);
    }
    const { passphrase } = await under(protection, ` of --${side}kek`);
    const kek = await Keyset.read(contents, passphrase ? { passphrase } : { cleartext: true });
    return { kek: kek.aead(), associatedData };
  } catch (error) {
    throw about(`--${side}kek`, inFlags(error, side));
  }
}

/** A keyset file that a flag names. */
export async function readKeyset(flags: object, side: Side, flag: string, source: string) {
  const contents = await readKeysetFile(source, flag);
  const { protection: found, format } = inspect(contents, source);
  return { contents, found, format, protection: await readProtection(flags, side, found) };
}

function inspect(contents: Uint8Array, source: string) {
  try {
    return Keyset.inspect(contents);
  } catch (error) {
    throw about(source, error);
  }
}
