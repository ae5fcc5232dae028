import { Args, Command, Flags } from '@oclif/core';
import { checkLimit, PtkError } from '@ptk/core';
import { createClient, decodeChallenge, parseWwwAuthenticate } from '@ptk/privacypass';
import { usageError } from '../../errors.js';
import { force, out, repeatable } from '../../flags.js';
import { emit } from '../../io/emit.js';
import { checkTarget } from '../../io/out-file.js';
import { note } from '../../io/output.js';
import { readBearer } from '../../token/files.js';
import { accessToken } from '../../token/flags.js';

const MAX_SIZE = 2 ** 26;

function parseUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password) return url;
  throw usageError('the URL must begin with http:// or https://, and hold no password');
}

const hasToken = ({ headers }: Request): boolean =>
  /^PrivateToken /.test(headers.get('authorization') ?? '');

/** `fetch`, with a line for each exchange. */
async function send(request: Request): Promise<Response> {
  const { origin, pathname } = new URL(request.url);

  const response = await fetch(request).catch((error) => {
    const reason = error.cause?.code ?? error.cause?.message ?? error.message;
    throw new PtkError('ERR_PTK_IO', `can't reach ${origin}: ${reason}`);
  });
  note(
    `${request.method} ${origin}${pathname}${hasToken(request) ? ', with a token' : ''}: ${response.status}`,
  );
  return response;
}

/** What each challenge asks for. */
const demandsOf = ({ headers }: Response): string[] =>
  parseWwwAuthenticate(headers.get('www-authenticate')).flatMap(({ challenge }) => {
    try {
      const { tokenType, issuerName, originInfo } = decodeChallenge(challenge);
      return `a token of type ${tokenType} from ${issuerName}, for ${originInfo.join(' or ') || 'any origin'}`;
    } catch {
      return [];
    }
  });

function refusal(response: Response, sentToken: boolean): PtkError {
  const { status } = response;
  if (status === 401 && sentToken)
    return new PtkError('ERR_PTK_VERIFICATION_FAILED', 'the origin refused the token');
  const [demand] = status === 401 ? demandsOf(response) : [];
  if (!demand) return new PtkError('ERR_PTK_IO', `the origin answered with status ${status}`);
  return usageError(
    `the origin asks for ${demand}; check the URL's host, and name that issuer with --issuer`,
  );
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
      description: 'The most seconds for each time.',
      helpValue: 'N',
      min: 1,
      max: 86_400,
      default: 60,
    }),
    out: out('Write the page to this file.'),
    force,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Fetch);
    const url = parseUrl(args.url);
    const options = { force: flags.force, sources: [flags['access-token']] };
    // No token is spent on a page that can't be saved.
    if (flags.out !== undefined) checkTarget(flags.out, options);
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

    const chunks: Uint8Array[] = [];
    let size = 0;
    for (let i = 0; i < flags.count; i++) {
      const response = await client.fetch(url, {
        signal: AbortSignal.timeout(1000 * flags.timeout),
      });
      if (!response.ok) throw refusal(response, sentToken);
      for await (const chunk of response.body ?? []) {
        size += chunk.length;
        checkLimit('the page', size, MAX_SIZE, 'bytes');
        chunks.push(chunk);
      }
    }
    await emit(Buffer.concat(chunks), flags.out, options);
  }
}
