// The library's messages name its options, which are flags here.
import { PtkError } from '@ptk/core';
import { inFlags as inJweFlags } from '../jwe/messages.js';
import type { Side } from './flags.js';

export function inFlags(error: unknown, side: Side = ''): unknown {
  if (!(error instanceof PtkError)) return error;
  const message = inJweFlags(error.message)
    .replaceAll('`passphrase`', `--${side}passphrase-file`)
    .replace(/`(kek|cleartext)`/g, `--${side}$1`)
    .replace(", a postgres:// URL or 'memory:'", ' or a postgres:// URL')
    .replace(/pass --from-kek$/, '$&, or for a record of Aries --aries-master-key')
    .replace('`expiresIn`', '--expires-in')
    .replace(/`(audience|issuer|subject|typ)`/g, '--$1')
    .replace(/; a program can pass that in `types`$/, '')
    .replace(/; [^;]*`create: false`$/, '')
    .replace(/ or raise `timeout`.*/, '');
  return new PtkError(error.code, message, { cause: error.cause });
}
