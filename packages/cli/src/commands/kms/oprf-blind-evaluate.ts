import { Flags } from '@oclif/core';
import { force } from '../../flags.js';
import { deliverJson } from '../../io/deliver.js';
import { askAfterInput } from '../../io/passphrase.js';
import { KmsCommand } from '../../kms/command.js';
import { keyFlags, keyId } from '../../kms/flags.js';
import { assertScheme, readMessage, requestId, writeFile } from '../../oprf/files.js';
import { infoFlags, infoFor, readInfo, requestFlags } from '../../oprf/flags.js';

export default class OprfBlindEvaluate extends KmsCommand {
  static override summary = 'Answer a request, as oprf blind-evaluate does.';
  static override examples = [
    '<%= config.bin %> oprf blind --public-key voprf.pub.json --input alice --state voprf.state | <%= config.bin %> kms oprf-blind-evaluate --keyset voprf.json --cleartext',
  ];
  static override flags = {
    ...keyFlags,
    'key-id': Flags.integer(keyId('This key, and not the primary.')),
    ...requestFlags,
    ...infoFlags,
    force,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(OprfBlindEvaluate);
    if (flags.request === undefined) askAfterInput();
    const oprf = (await this.open(flags)).oprf();
    const { keyId, ...key } = await oprf.publicKey({ keyId: flags['key-id'] });
    const [info] = infoFor(key.mode, await readInfo(flags));
    const request = await readMessage('request', flags.request);
    assertScheme('the request', request, key);
    const blinded = request.list('blinded');
    const answer = await oprf.blindEvaluate(blinded, { info, keyId });
    const response = writeFile('response', key, { request: requestId(blinded), ...answer });
    await deliverJson(response, flags);
  }
}
