import { Command, Flags } from '@oclif/core';
import { decodeText, parseHexOrBase64 } from '@ptk/core/internal';
import { usageError } from '../../errors.js';
import { force, hexFlag, json, out, textFlag } from '../../flags.js';
import { textOrHex } from '../../io/input.js';
import { writeKeyPair } from '../../io/out-file.js';
import { printResult } from '../../io/output.js';
import { readSecret } from '../../io/read.js';
import { writeFile } from '../../oprf/files.js';
import { schemeFlags } from '../../oprf/flags.js';
import { loadRoles } from '../../oprf/roles.js';

const secretFlag = (what: string) => ({
  description: `${what}, in hex or base64: a path or env:NAME.`,
  helpValue: 'SECRET',
});

async function readEncoded(source: string | undefined, flag: string) {
  if (source === undefined) return undefined;
  const bytes = parseHexOrBase64(decodeText(await readSecret(source, flag)) ?? '');
  if (bytes?.length) return bytes;
  throw usageError(`${flag} must hold hex or base64`);
}

const KEY_INFO = "With --seed, the key's info or Pythia's key id";

export default class Keygen extends Command {
  static override summary = "Make a server's key.";
  static override description =
    'The key serves one mode of one suite, and its files remember both.';
  static override examples = [
    '<%= config.bin %> oprf keygen --out oprf.json --public-out oprf.pub.json',
    '<%= config.bin %> oprf keygen --mode pythia --out pythia.json',
  ];
  static override flags = {
    ...schemeFlags,
    out: Flags.string({ description: 'The secret key file.', helpValue: 'PATH', required: true }),
    'public-out': out('Also write the file for clients.'),
    secret: Flags.string({ ...secretFlag('Take this secret key'), exclusive: ['seed'] }),
    seed: Flags.string(secretFlag("Derive the key from this seed or Pythia's secret")),
    'scope-secret': Flags.string({ ...secretFlag("Pythia's scope secret"), dependsOn: ['seed'] }),
    'key-info': textFlag('key-info', KEY_INFO),
    'key-info-hex': hexFlag(KEY_INFO),
    force,
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Keygen);
    const roles = await loadRoles(flags.mode, flags.suite);
    const { mode, suite, keys } = roles;
    const secret = await readEncoded(flags.secret, '--secret');
    const seed = await readEncoded(flags.seed, '--seed');
    const scopeSecret = await readEncoded(flags['scope-secret'], '--scope-secret');
    const info = textOrHex('key-info', flags['key-info'], flags['key-info-hex']);
    if (info && !seed) throw usageError('--key-info needs --seed');
    if (seed && (mode === 'pythia') !== (scopeSecret !== undefined)) {
      throw usageError('with --seed, the mode pythia needs --scope-secret, and no other takes it');
    }
    const none = new Uint8Array();
    const derived = seed && keys.deriveKey(seed, info ?? none, scopeSecret ?? none);
    const key = derived ?? (secret ? keys.importKey(secret) : keys.generateKey());
    const { publicKey } = key;
    const extras = await roles.extras?.(key);
    const shared = { publicKey, ...extras?.public };
    await writeKeyPair(flags, {
      secret: writeFile('key', roles, {
        ...shared,
        secretKey: key.exportSecret(),
        ...extras?.secret,
      }),
      public: writeFile('public-key', roles, shared),
    });
    await printResult({ mode, suite, publicKey }, flags.json);
  }
}
