import { Flags } from '@oclif/core';
import { force, out } from '../../flags.js';
import { toIndentedJson } from '../../io/output.js';
import { KmsCommand } from '../../kms/command.js';
import { deliverKeys } from '../../kms/data.js';
import { keyFlags } from '../../kms/flags.js';
import { withKms } from '../../kms/store.js';

export default class Public extends KmsCommand {
  static override summary = 'Write the public keys.';
  static override description =
    'With --format jwks and no --id, it is every key of the store for signatures or JWEs.';
  static override examples = [
    '<%= config.bin %> kms public --store keys.db --id signer --passphrase-file pass.txt --out signer.pub.json',
    '<%= config.bin %> kms public --keyset bob.json --cleartext --format jwks',
  ];
  static override flags = {
    format: Flags.option({
      description:
        "A Tink keyset in json or binary; the enabled keys as a JWK set; or the primary's JWK.",
      options: ['json', 'binary', 'jwks', 'jwk'] as const,
      default: 'json',
    })(),
    out: out('Write them to this file.'),
    force,
    ...keyFlags,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Public);
    const { format } = flags;
    const isAll = format === 'jwks' && flags.keyset === undefined && flags.id === undefined;
    const contents = isAll
      ? toIndentedJson(await withKms(this.inStore(flags), false, (kms) => kms.jwks()))
      : await this.withKeyset(flags, async (opened) => {
          if (format === 'json' || format === 'binary')
            return (await opened.public()).write({ format });
          const jwks = await opened.handle.jwks();
          return toIndentedJson(format === 'jwks' ? jwks : (jwks.keys[0] as object));
        });
    await deliverKeys(contents, flags);
  }
}
