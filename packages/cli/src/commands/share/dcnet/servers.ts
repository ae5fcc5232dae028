import { Args, Command } from '@oclif/core';
import { toHex } from '@ptk/core';
import { serverId, xCoordinates } from '@ptk/sharing/dcnet';
import { json, splitOperands } from '../../../flags.js';
import { print, printResult, toTable } from '../../../io/output.js';
import { readPublicKey } from '../../../key/read.js';

export default class Servers extends Command {
  static override summary = "Print the ids and x coordinates of a round's servers.";
  static override examples = ['<%= config.bin %> share dcnet servers identity.pub.jwk'];
  static override strict = false;
  static override args = {
    keys: Args.string({
      description: "Each server's public key on Ed25519: a JWK or PEM file, or the key itself.",
      required: true,
      ignoreStdin: true,
    }),
  };
  static override flags = { json };

  async run(): Promise<void> {
    const [argv, given] = splitOperands(this.argv);
    const { flags } = await this.parse(Servers, argv);
    const keys = await Promise.all(
      given.map((argument, i) => readPublicKey(`key ${i + 1}`, argument, 'Ed25519')),
    );
    const xs = xCoordinates(keys.map((key) => serverId(key)));
    const servers = keys.map((key, i) => ({
      publicKey: toHex(key.publicKey),
      id: serverId(key),
      x: xs[i] as number,
    }));
    if (flags.json) return printResult({ servers }, true);
    await print(toTable(['publicKey', 'id', 'x'], servers.map(Object.values)));
  }
}
