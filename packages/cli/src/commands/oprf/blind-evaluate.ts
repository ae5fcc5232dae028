import { Command, Flags } from '@oclif/core';
import { usageError } from '../../errors.js';
import { force, json } from '../../flags.js';
import { deliverJson } from '../../io/deliver.js';
import { assertScheme, readKeyFile, readMessage, requestId, writeFile } from '../../oprf/files.js';
import { infoFlags, key, readInfo, requestFlags } from '../../oprf/flags.js';

export default class BlindEvaluate extends Command {
  static override summary = "The server's step: answer a request.";
  static override description = 'The server names the info itself; a request does not carry it.';
  static override examples = [
    '<%= config.bin %> oprf blind-evaluate --key oprf.json --request request.json --out response.json',
  ];
  static override flags = {
    key,
    ...requestFlags,
    ...infoFlags,
    'private-info': Flags.boolean({
      description:
        'For kpop: answer a request that hides its info. A client that cheats there can work out the key.',
      exclusive: Object.keys(infoFlags),
    }),
    force,
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(BlindEvaluate);
    const { roles, key, file } = await readKeyFile(flags.key);
    const isPrivate = flags['private-info'] ?? false;
    if (isPrivate && roles.mode !== 'kpop') throw usageError('only kpop has --private-info');
    const terms = { info: await readInfo(flags), isPrivate };
    const request = await readMessage('request', flags.request);
    assertScheme('the request', request, roles);
    if (request.has('privateInfo') !== isPrivate) {
      throw usageError(
        '--private-info must be given to both blind and blind-evaluate, or to neither',
      );
    }
    const blinded = request.list('blinded');
    const answer = await roles.blindEvaluate(key, blinded, terms, file);
    const response = writeFile('response', roles, { request: requestId(blinded), ...answer });
    await deliverJson(response, flags);
  }
}
