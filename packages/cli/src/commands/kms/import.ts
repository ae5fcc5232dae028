import { Flags } from '@oclif/core';
import { decodeText, parseHexOrBase64 } from '@ptk/core/internal';
import { getTemplate, Keyset } from '@ptk/kms';
import { ariesKek } from '@ptk/kms/aries';
import { about } from '../../errors.js';
import { secretFlags } from '../../hash/flags.js';
import { readSymmetricKey } from '../../hash/secret.js';
import { readSecret } from '../../io/read.js';
import { KmsCommand } from '../../kms/command.js';
import { newKeyFlags, protectionFlags } from '../../kms/flags.js';
import { inFlags } from '../../kms/messages.js';
import { readKeyset } from '../../kms/protection.js';
import { openKeyFile } from '../../oprf/files.js';

export default class Import extends KmsCommand {
  static override summary = 'Make a keyset from another keyset, or from a secret key.';
  static override description =
    'Tink gives most outputs a prefix. For outputs that match those of the bare key, end the template in _RAW.';
  static override examples = [
    '<%= config.bin %> kms import --from mac.json --from-cleartext --store keys.db --id tags --passphrase-file pass.txt',
    '<%= config.bin %> kms import --key bob.jwk --template ECDH_X25519 --keyset bob.json --cleartext',
  ];
  static override flags = {
    from: Flags.string({
      description: 'A Tink keyset, or a record of Aries: a path or env:NAME.',
      helpValue: 'PATH',
      exactlyOne: ['from', 'key'],
    }),
    key: Flags.string({
      description: 'A secret key, in any usual format: a path or env:NAME.',
      helpValue: 'KEY',
      dependsOn: ['template'],
    }),
    template: Flags.string({
      description: 'What --key is for: a name from kms templates.',
      helpValue: 'NAME',
      dependsOn: ['key'],
    }),
    'key-encoding': secretFlags('')['key-encoding'],
    'aries-master-key': Flags.string({
      description:
        "The master key of Aries' local KMS, as 32 bytes, hex or base64: a path or env:NAME.",
      helpValue: 'PATH',
      dependsOn: ['from'],
      exclusive: ['from-passphrase-file', 'from-kek', 'from-cleartext'],
    }),
    ...newKeyFlags,
    ...protectionFlags('from-', '--from'),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Import);
    const { from, key, template } = flags;
    const keyset = await (from === undefined
      ? fromKey({ ...flags, key: key as string }, template as string)
      : fromKeyset(flags, from));
    await this.save(flags, keyset);
  }
}

async function fromKeyset(flags: { 'aries-master-key'?: string }, from: string): Promise<Keyset> {
  const master = flags['aries-master-key'];
  const { contents, protection } = await readKeyset(flags, 'from-', '--from', from);
  try {
    if (master === undefined) return await Keyset.read(contents, protection);
    const written = await readSecret(master, '--aries-master-key');
    const masterKey = written.length === 32 ? written : parseHexOrBase64(decodeText(written) ?? '');
    return await Keyset.read(contents, { kek: ariesKek(masterKey ?? written) });
  } catch (error) {
    throw about(from, inFlags(error, 'from-'));
  }
}

async function fromKey(
  flags: Parameters<typeof readSymmetricKey>[0],
  name: string,
): Promise<Keyset> {
  const { typeUrl } = getTemplate(name);
  if (typeUrl.endsWith('OprfPrivateKey')) {
    const contents = await readSecret(flags.key);
    const bare = parseHexOrBase64(decodeText(contents) ?? '');
    return Keyset.fromKey(bare ?? (await openKeyFile(contents)).key, name);
  }
  const isPair = typeUrl.endsWith('PrivateKey');
  return Keyset.fromKey(await (isPair ? readSecret(flags.key) : readSymmetricKey(flags)), name);
}
