import { Args, Command, Flags } from '@oclif/core';
import { equalBytes, PtkError, parseHex, toHex } from '@ptk/core';
import { verifyEvidence } from '@ptk/transparency/client';
import { FORK } from '../../directory/remote.js';
import { usageError } from '../../errors.js';
import { json } from '../../flags.js';
import { readDocument } from '../../io/document.js';
import { readAll } from '../../io/read.js';
import { printVerdict } from '../../io/verdict.js';

export default class VerifyEvidence extends Command {
  static override summary = 'Check, offline, that a directory signed two heads for one epoch.';
  static override examples = ['<%= config.bin %> directory verify-evidence fork.json'];
  static override args = {
    evidence: Args.string({
      description: 'The file that a client or an auditor saved.',
      required: true,
      ignoreStdin: true,
    }),
  };
  static override flags = {
    id: Flags.string({ description: 'The directory that it must be about.', helpValue: 'HEX' }),
    json,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(VerifyEvidence);
    const evidence = readDocument(args.evidence, await readAll(args.evidence, 2 ** 16), FORK).bytes(
      'evidence',
    );
    const expected = flags.id === undefined ? undefined : parseHex(flags.id);
    if (flags.id !== undefined && expected?.length !== 32)
      throw usageError('--id must be 32 bytes in hex');
    await printVerdict(flags.json, async () => {
      const { id, epoch, hashes } = await verifyEvidence(evidence);
      if (expected && !equalBytes(id, expected))
        throw new PtkError('ERR_PTK_WRONG_DIRECTORY', `the evidence is about ${toHex(id)}`);
      return { id, epoch, heads: hashes.map(toHex) };
    });
  }
}
