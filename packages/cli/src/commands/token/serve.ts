import { Command, Flags } from '@oclif/core';
import { equalBytes, utf8ToBytes } from '@ptk/core';
import { getHash } from '@ptk/hash';
import {
  createIssuer,
  createOrigin,
  generateIssuerKey,
  type IssuerKey,
  keysFromDirectory,
} from '@ptk/privacypass';
import { openStore, type Store } from '@ptk/store';
import { usageError } from '../../errors.js';
import { json, repeatable } from '../../flags.js';
import { note, printResult } from '../../io/output.js';
import { type Handler, hostFlag, listen, portFlag } from '../../io/server.js';
import { defaultStore, locateStore, makeFolder } from '../../io/store.js';
import { readBearer, readKeyFiles } from '../../token/files.js';
import { accessToken, store, type } from '../../token/flags.js';

const ISSUER_PATHS = ['/.well-known/private-token-issuer-directory', '/token-request'];
const ACCEPTED = 'The token was good, and is now spent.\n';

const digest = (text: string | null) => getHash('sha256').digest(utf8ToBytes(text ?? ''));

function issuerOf(keys: IssuerKey[], bearer: string | undefined, maxBatchSize = 64): Handler {
  const authorize = ({ headers }: Request) =>
    bearer === undefined || equalBytes(digest(headers.get('authorization')), digest(bearer));
  return createIssuer({ keys, authorize, maxBatchSize }).fetch;
}

/** As challenges name it: port 443 is implied, and port 80 is not. */
function nameOf(issuer: string): string {
  const { host, port, protocol } = new URL(issuer.includes('://') ? issuer : `https://${issuer}`);
  return protocol === 'http:' && !port ? `${host}:80` : host;
}

export default class Serve extends Command {
  static override summary = 'Run an issuer, and an origin that asks for its tokens.';
  static override description =
    'It speaks plain HTTP until it is interrupted. Without --key, its key and its record of spent tokens last as long as it runs.';
  static override examples = [
    '<%= config.bin %> token serve',
    '<%= config.bin %> token serve --key token2.json --key token1.json --store spent.db --port 8080',
  ];
  static override flags = {
    key: Flags.string({
      description: 'A key file: a path or env:NAME. Name the preferred key first.',
      helpValue: 'KEY',
      ...repeatable,
    }),
    type: type({ exclusive: ['key', 'issuer'] }),
    role: Flags.option({
      description: 'What to run.',
      options: ['both', 'issuer', 'origin'] as const,
      default: 'both',
    })(),
    issuer: Flags.string({
      description: 'For the role origin: the issuer. Without --key, its directory gives the keys.',
      helpValue: 'URL',
    }),
    store,
    'access-token': accessToken('Give tokens only to clients that send this as a bearer token'),
    'max-batch': Flags.integer({
      description: 'The most tokens for one request. The default is 64.',
      helpValue: 'N',
      min: 1,
      max: 4096,
    }),
    host: hostFlag,
    port: Flags.integer({ ...portFlag, default: 8787 }),
    name: Flags.string({
      description: 'The host and port by which clients reach it, if a proxy stands between.',
      helpValue: 'HOST[:PORT]',
    }),
    json,
  };

  /** A key that outlives the process needs a record that does too. */
  async #openStore(given: string | undefined, isThrowaway: boolean): Promise<Store> {
    if (isThrowaway && given === undefined) return openStore('memory:');
    const { dataDir } = this.config;
    const location = locateStore({ store: given, dataDir });
    if (location === 'memory:' && !isThrowaway) {
      throw usageError('a store in memory would take spent tokens again after a restart');
    }
    if (location === defaultStore(dataDir)) makeFolder(dataDir);
    return openStore(location, { create: true });
  }

  async run(): Promise<void> {
    const { flags } = await this.parse(Serve);
    const { role, issuer: remote } = flags;
    if ((role === 'origin') !== (remote !== undefined))
      throw usageError('--role origin and --issuer go together');
    const unused = { both: [], issuer: ['store', 'name'], origin: ['access-token', 'max-batch'] }[
      role
    ].find((name) => name in flags);
    if (unused) throw usageError(`the role ${role} takes no --${unused}`);
    if (flags.name !== undefined && !/^[\w.:[\]-]+$/.test(flags.name))
      throw usageError('--name takes a host and an optional port, and no URL');

    const keys = await readKeyFiles(flags.key);
    const isThrowaway = keys.length === 0 && role !== 'origin';
    if (isThrowaway) keys.push(await generateIssuerKey(Number(flags.type ?? 2)));
    const bearer = await readBearer(flags['access-token']);
    const issuer = role === 'origin' ? undefined : issuerOf(keys, bearer, flags['max-batch']);
    const listed = remote === undefined ? undefined : keysFromDirectory(remote);

    const server = await listen(flags.host, flags.port);
    const name = flags.name ?? server.name;
    if (
      role !== 'issuer' &&
      flags.name === undefined &&
      ['0.0.0.0', '::'].includes(server.address)
    ) {
      throw usageError(
        'on every address, the origin needs --name: the host and port that clients use',
      );
    }
    const store = role === 'issuer' ? undefined : await this.#openStore(flags.store, isThrowaway);
    try {
      const url = `http://${server.name}/`;
      const origin =
        store &&
        createOrigin({
          issuerName: remote === undefined ? name : nameOf(remote),
          originInfo: [name],
          keys: listed && keys.length === 0 ? listed : keys,
          store,
        });
      // It throws unless some key can be asked for.
      await origin?.challenge(new Request(url));
      const page = origin?.protect(
        () => new Response(ACCEPTED, { headers: { 'cache-control': 'no-store' } }),
      );
      const stopped = server.serve((request) => {
        const isForIssuer = ISSUER_PATHS.includes(new URL(request.url).pathname);
        return ((isForIssuer ? (issuer ?? page) : (page ?? issuer)) as Handler)(request);
      });
      if (issuer && bearer === undefined)
        note('everyone who reaches this issuer gets tokens; see --access-token');
      await printResult({ url }, flags.json);
      await stopped;
    } finally {
      await store?.close();
    }
  }
}
