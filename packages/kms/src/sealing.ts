// From the contents of a file to keys, and back, under a lock.
import { invalid } from '@ptk/core/internal';
import { type Format, type KeysetSource, parse, serialize } from './formats/file.js';
import { decodeKeyset, encodeKeyset } from './formats/keyset.js';
import { Keyring } from './keyring.js';
import {
  assertFits,
  type Lock,
  type ProtectionName,
  protectionOf,
  required,
} from './protection.js';
import { Registry } from './registry.js';

export async function unseal(
  source: KeysetSource,
  lock: Lock | undefined,
  registry: Registry,
): Promise<{ ring: Keyring; format: Format }> {
  const parsed = parse(source);
  const { format } = parsed;
  if ('ciphertext' in parsed) {
    assertFits(lock, protectionOf(parsed.ciphertext), 'the keyset');
    return {
      format,
      ring: new Keyring(decodeKeyset(await lock.open(parsed.ciphertext)), registry),
    };
  }
  const ring = new Keyring(parsed.keyset, registry);
  if (lock || !ring.isPublic) assertFits(lock, 'cleartext', 'the keyset');
  return { format, ring };
}

export async function seal(
  ring: Keyring,
  lock: Lock | undefined,
  format: Format = 'json',
): Promise<string | Uint8Array> {
  if (format !== 'json' && format !== 'binary') throw invalid('`format` must be json or binary');
  if (!ring.isPublic) required(lock);
  if (!lock || lock.name === 'cleartext') return serialize(ring.record, format);
  return serialize(ring.record, format, await lock.seal(encodeKeyset(ring.record)));
}

export interface Inspected {
  readonly format: Format;
  /** What reading it takes. A public keyset takes nothing. */
  readonly protection: ProtectionName | 'public';
}

export function inspect(source: KeysetSource): Inspected {
  const parsed = parse(source);
  const { format } = parsed;
  if ('ciphertext' in parsed) return { format, protection: protectionOf(parsed.ciphertext) };
  const { isPublic } = new Keyring(parsed.keyset, new Registry({}));
  return { format, protection: isPublic ? 'public' : 'cleartext' };
}
