import { Command, Flags } from '@oclif/core';
import { concatBytes } from '@ptk/core';
import { parseHexOrBase64 } from '@ptk/core/internal';
import * as dcnet from '@ptk/sharing/dcnet';
import { usageError } from '../../../errors.js';
import { force, json, out, repeatable } from '../../../flags.js';
import { inputFlags, readInput } from '../../../io/input.js';
import { readPassphrase } from '../../../io/passphrase.js';
import { readPublicKey, readSecretKey } from '../../../key/read.js';
import {
  asBytes,
  deliverVector,
  fieldFlag,
  MAX_VECTOR,
  parseElements,
  privateKeyFlag,
  publicKeyFlag,
} from '../../../share/dcnet.js';

async function readShared(source: string): Promise<Uint8Array> {
  const secret = parseHexOrBase64(await readPassphrase(source, '--secret', 'a --secret'));
  if (secret?.length) return secret;
  throw usageError('--secret must hold hex or base64');
}

/** As ADCNet's protocol: ECDH, after a byte that is 0 for the field and 1 for XOR. */
async function agree(source: string, peers: string[], field: boolean): Promise<Uint8Array[]> {
  const key = await readSecretKey('--key', source, 'P-256');
  const secrets: Uint8Array[] = [];
  for (const [i, peer] of peers.entries()) {
    const shared = await dcnet.sharedSecret(
      key,
      await readPublicKey(peers.length > 1 ? `--peer number ${i + 1}` : '--peer', peer, 'P-256'),
    );
    secrets.push(concatBytes(Uint8Array.of(field ? 0 : 1), shared));
  }
  return secrets;
}

export default class Blind extends Command {
  static override summary = "Add a round's pads to a vector, or take them away.";
  static override description =
    'A client names every server as a peer, and a server every client that sent a vector. Never blind two vectors with one secret and round.';
  static override examples = [
    '<%= config.bin %> key generate --type P-256 --out client.jwk',
    '<%= config.bin %> key generate --type P-256 --out server.jwk --public-out server.pub.jwk',
    '<%= config.bin %> share dcnet blind --key client.jwk --peer server.pub.jwk --round 1 --input Hello --length 64 --out client.vec',
  ];
  static override flags = {
    round: Flags.integer({ description: 'From 0 to 2^32 - 1.', helpValue: 'N', required: true }),
    key: Flags.string({ ...privateKeyFlag('P-256'), dependsOn: ['peer'], exclusive: ['secret'] }),
    peer: Flags.string({
      ...publicKeyFlag("Each peer's", 'P-256'),
      ...repeatable,
      dependsOn: ['key'],
    }),
    secret: Flags.string({
      description: 'Instead of keys, each shared secret, in hex or base64: a path or env:NAME.',
      helpValue: 'SECRET',
      ...repeatable,
    }),
    ...inputFlags,
    length: Flags.integer({
      description: 'Fill up to this length with zeros.',
      helpValue: 'N',
      min: 0,
    }),
    offset: Flags.integer({
      description: 'Put so many zeros before the input.',
      helpValue: 'N',
      min: 0,
      dependsOn: ['length'],
    }),
    field: fieldFlag,
    subtract: Flags.boolean({ description: 'Take the pads away. Under XOR, that is the same.' }),
    out: out('Write the vector to this file.'),
    force,
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Blind);
    const { round, key, peer = [], secret = [], field, offset = 0 } = flags;
    if (key === undefined && secret.length === 0) {
      throw usageError('pass --key and each --peer, or each --secret');
    }
    const secrets =
      key === undefined ? await Promise.all(secret.map(readShared)) : await agree(key, peer, field);
    const bytes = await readInput(flags, MAX_VECTOR);
    const input = (field ? parseElements : asBytes)(bytes, 'the input');
    // As when the command before this one in a pipeline has failed. The bare pad would go out.
    if (
      input.length === 0 &&
      (flags.input ?? flags['input-hex'] ?? flags['input-file'] ?? '-') === '-'
    ) {
      throw usageError('standard input was empty; for an empty vector, pass --input ""');
    }
    const { length = input.length } = flags;
    if (offset + input.length > length) {
      throw usageError(`the input ends at ${offset + input.length}, beyond --length`);
    }
    let vector: Uint8Array | bigint[];
    if (input instanceof Uint8Array) {
      vector = dcnet.xorBlinding(secrets, round, length);
      vector.set(dcnet.xorVectors([input, vector.subarray(offset, offset + input.length)]), offset);
    } else {
      const pad = dcnet.fieldBlinding(secrets, round, length);
      const placed = pad.map((_, i) => input[i - offset] ?? 0n);
      vector = (flags.subtract ? dcnet.fieldSubtract : dcnet.fieldAdd)(placed, pad);
    }

    await deliverVector(vector, flags);
  }
}
