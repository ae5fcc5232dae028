import { Command, Flags } from '@oclif/core';
import { decodeText, parseHexOrBase64 } from '@ptk/core/internal';
import { usageError } from '../../errors.js';
import { force, json, out } from '../../flags.js';
import { deliverWithSecret } from '../../io/deliver.js';
import { readPublic } from '../../io/read.js';
import { assertScheme, parseFile, requestId, rolesOf, writeFile } from '../../oprf/files.js';
import { infoFlags, inputsFlags, readInfo, readInputs, schemeFlags } from '../../oprf/flags.js';
import { loadRoles } from '../../oprf/roles.js';

const FLAG = '--public-key';

/** The protocol, and the members of the server's public file. */
async function readServer(source: string | undefined, mode?: string, suite?: string) {
  const contents = source === undefined ? undefined : await readPublic(source);
  const bare = contents && parseHexOrBase64(decodeText(contents) ?? '');
  if (contents && !bare?.length) {
    const file = parseFile('public-key', FLAG, contents);
    const roles = await rolesOf(FLAG, file);
    if ((mode ?? roles.mode) !== roles.mode)
      throw usageError(`${FLAG} is for the mode ${roles.mode}`);
    assertScheme(FLAG, file, await loadRoles(roles.mode, suite ?? roles.suite));
    return { roles, server: file.bytes };
  }
  const roles = await loadRoles(mode, suite);
  if (bare && (mode === 'oprf' || mode === 'kpop'))
    throw usageError(`the mode ${mode} checks no public key; leave out ${FLAG}, or pass its file`);
  function server(member: string): Uint8Array {
    if (bare && member === 'publicKey') return bare;
    throw usageError(`the mode ${roles.mode} needs ${FLAG}, with the server's public file`);
  }
  return { roles, server };
}

export default class Blind extends Command {
  static override summary = "The client's first step: hide the inputs in a request.";
  static override description =
    'Other users can see arguments, so give a password on standard input or in a file.';
  static override examples = [
    '<%= config.bin %> oprf blind --public-key oprf.pub.json --input alice --state state.json --out request.json',
  ];
  static override flags = {
    'public-key': Flags.string({
      description:
        "The server's public file; or with --mode and --suite, its key in hex or base64.",
      helpValue: 'KEY',
    }),
    ...schemeFlags,
    ...inputsFlags,
    ...infoFlags,
    'private-info': Flags.boolean({ description: 'For kpop: hide the info from the server too.' }),
    state: Flags.string({
      description: 'Write what finalize needs to this file. It is as secret as the inputs.',
      helpValue: 'PATH',
      required: true,
    }),
    out: out('Write the request to this file.'),
    force,
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Blind);
    const { roles, server } = await readServer(flags['public-key'], flags.mode, flags.suite);
    const isPrivate = flags['private-info'];
    if (isPrivate && roles.mode !== 'kpop') throw usageError('only kpop has --private-info');

    const terms = { info: await readInfo(flags), isPrivate };
    const { state, blinded } = roles.blind(server, await readInputs(flags), terms);

    const kept = writeFile('state', roles, { request: requestId(blinded), ...state });

    const request = writeFile('request', roles, {
      blinded,
      ...(isPrivate && { privateInfo: true }),
    });
    await deliverWithSecret(request, flags, { flag: '--state', path: flags.state, data: kept });
  }
}
