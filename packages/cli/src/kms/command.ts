// What every command of `ptk kms` does: find one keyset, in a file or in a store.
import { existsSync, lstatSync } from 'node:fs';
import { Command } from '@oclif/core';
import {
  Keyset,
  type KeysetHandle,
  type KeysetInfo,
  type Protection,
  type WriteOptions,
} from '@ptk/kms';
import { about, usageError } from '../errors.js';
import { writeOutFile } from '../io/out-file.js';
import { note } from '../io/output.js';
import { askAfterInput } from '../io/passphrase.js';
import type { KeyFlags } from './flags.js';
import { checkOut } from './guards.js';
import { inFlags } from './messages.js';
import { readKeyset, readProtection } from './protection.js';
import { printKeyset } from './report.js';
import { type StoreFlags, withKms } from './store.js';

interface Opened {
  readonly handle: KeysetHandle;
  readonly protection: Protection;
  public(): Keyset | Promise<Keyset>;
  write(options: WriteOptions): Promise<string | Uint8Array>;
}

type Change =
  | [name: 'add' | 'rotate', template: string | undefined]
  | [name: 'promote' | 'disable' | 'enable' | 'destroy', keyId: number];

function idOf({ id }: KeyFlags): string {
  if (id !== undefined) return id;
  throw usageError('name the keys: pass --keyset for a file, or --id for a keyset in a store');
}

export abstract class KmsCommand extends Command {
  protected override async catch(error: Error): Promise<never> {
    throw inFlags(error);
  }

  protected inStore(flags: KeyFlags): StoreFlags {
    return { ...flags, dataDir: this.config.dataDir };
  }

  protected async withKeyset<T>(flags: KeyFlags, work: (opened: Opened) => Promise<T>): Promise<T> {
    const { out, force = false } = flags as { out?: string; force?: boolean };
    if (out !== undefined) checkOut(out, { force }, this.id === 'kms:export');
    const namesInput = (given: object) =>
      Object.keys(given).some((name) => name.startsWith('input'));
    if (namesInput(this.ctor.flags) && !namesInput(flags)) askAfterInput();
    if (flags.keyset === undefined) {
      const id = idOf(flags);
      return withKms(this.inStore(flags), false, async (kms, protection) =>
        work({
          handle: await kms.get(id),
          protection,
          public: () => kms.public(id),
          write: (options) => kms.export(id, options),
        }),
      );
    }
    const path = flags.keyset;
    const { contents, found, protection } = await readKeyset(flags, '', '--keyset', path);
    const keyset = await Keyset.read(contents, protection).catch((error) =>
      Promise.reject(about(path, error)),
    );
    if (found === 'public' && !protection.cleartext && process.env.PTK_PASSPHRASE) {
      note(`warning: ${path} is a public keyset, which PTK_PASSPHRASE does not vouch for`);
    }
    return work({
      handle: keyset,
      protection,
      public: () => keyset.public(),
      write: (options) => keyset.write(options),
    });
  }

  /** A store is closed again before the keys are used. */
  protected open(flags: KeyFlags): Promise<KeysetHandle> {
    return this.withKeyset(flags, async ({ handle }) => handle);
  }

  /** A file is opened before the new protection is asked for. */
  protected async updateFile(
    flags: KeyFlags,
    path: string,
    change: (keyset: Keyset) => Keyset | Promise<Keyset>,
    askNew?: () => Promise<Protection>,
  ): Promise<Keyset> {
    if (path === '-' || path.startsWith('env:')) {
      throw usageError('a keyset that is to change must be a file');
    }
    const { contents, protection } = await readKeyset(flags, '', '--keyset', path);
    if (askNew) await Keyset.read(contents, protection);
    const { updateKeysetFile } = await import('@ptk/kms/node');
    return updateKeysetFile(path, { ...protection, newProtection: await askNew?.() }, change);
  }

  /** It prints only once the change is on the disk. */
  protected async change(flags: KeyFlags, ...[name, argument]: Change): Promise<void> {
    let changed: KeysetInfo;
    if (flags.keyset === undefined) {
      const id = idOf(flags);
      changed = await withKms(this.inStore(flags), false, (kms) =>
        kms[name](id, argument as never),
      );
    } else {
      changed = await this.updateFile(flags, flags.keyset, (keys) => keys[name](argument as never));
    }
    const keyId = typeof argument === 'number' ? argument : changed.keys.at(-1)?.keyId;
    await printKeyset(changed, { ...flags, keyId });
  }

  /** No flag lets a new keyset replace another, whose data would be lost with it. */
  protected async save(
    flags: KeyFlags & Pick<WriteOptions, 'format'>,
    keyset: Keyset,
  ): Promise<void> {
    const { keyset: path, format } = flags;
    const keyId = keyset.primaryKeyId;
    if (path === undefined) {
      const stored = await withKms(this.inStore(flags), true, (kms) =>
        kms.import(keyset, { id: flags.id }),
      );
      return printKeyset(stored, { ...flags, id: stored.id, keyId });
    }
    const taken = () => usageError(`${path} exists; to add a key to it, run kms rotate`);
    if (path.startsWith('env:')) throw usageError('a new keyset needs the name of a file');
    if (existsSync(path)) throw taken();
    if (lstatSync(path, { throwIfNoEntry: false }))
      throw usageError(`${path} is a link to nothing`);
    const contents = await keyset.write({ format, ...(await readProtection(flags, '', 'new')) });
    await writeOutFile(path, { force: false, secret: true }, (write) => write(contents)).catch(
      (error) => Promise.reject(existsSync(path) ? taken() : error),
    );
    await printKeyset(keyset, { ...flags, keyId });
  }
}
