import { Args, Command, Flags } from '@oclif/core';
import { parseUrl } from '@ptk/core/internal';
import { createClient } from '@ptk/privacypass';
import { usageError } from '../../errors.js';
import { force, json, out, repeatable } from '../../flags.js';
import { deliver } from '../../io/deliver.js';
import { checkTarget } from '../../io/out-file.js';
import { explain, hasToken, readPage, send } from '../../token/exchange.js';
import { readBearer } from '../../token/files.js';
import { accessToken } from '../../token/flags.js';

function pageUrl(text: string): URL {
  const url = parseUrl(text);
  if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password) return url;
  throw usageError('the URL must begin with http:// or https://, and hold no password');
}

export default class Fetch extends Command {
  static override summary = 'Get a page, and answer its challenge with a token.';
  static override description =
    'The page goes to standard output, and a line for each exchange to standard error.';
  static override examples = ['<%= config.bin %> token fetch http://127.0.0.1:8787/'];
  static override args = {
    url: Args.string({ description: 'The page.', required: true, ignoreStdin: true }),
  };
  static override flags = {
    issuer: Flags.string({
      description: "An issuer that it may ask. The default is the page's own server.",
      helpValue: 'URL',
      ...repeatable,
    }),
    'access-token': accessToken('Send this to the issuer as a bearer token'),
    count: Flags.integer({
      description: 'Get the page so many times, with one batch of tokens.',
      helpValue: 'N',
      min: 1,
      max: 4096,
      default: 1,
    }),
    timeout: Flags.integer({
      description: 'The most seconds for each page.',
      helpValue: 'SECONDS',
      min: 1,
      max: 86_400,
      default: 60,
    }),
    out: out('Write the page to this file.'),
    force,
    json,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Fetch);
    const url = pageUrl(args.url);

    if ((flags.out !== undefined || flags.json) && flags.count > 1)
      throw usageError(`--${flags.json ? 'json' : 'out'} takes one page; leave out --count`);
    // No token is spent on a page that can't be saved.
    if (flags.out !== undefined) checkTarget(flags.out, flags);
    const bearer = await readBearer(flags['access-token']);
    const urls = flags.issuer ?? [url.origin];
    if (bearer && urls.length > 1)
      throw usageError('--access-token is for one issuer; name only that');
    const headers: Record<string, string> = bearer ? { authorization: bearer } : {};
    let sentToken = false;
    const client = createClient({
      issuers: urls.map((url) => ({ url, headers })),
      batchSize: flags.count,
      fetch(request) {
        sentToken = hasToken(request);
        return send(request);
      },
    });

    for (let i = 0; i < flags.count; i++) {
      const page = await client
        .fetch(url, { signal: AbortSignal.timeout(1000 * flags.timeout) })
        .then((response) => readPage(response, sentToken))
        .catch((error) => Promise.reject(explain(url.origin, error)));
      await deliver('page', page, flags);
    }
  }
}
