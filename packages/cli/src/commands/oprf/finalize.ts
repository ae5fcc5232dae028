import { Command, Flags } from '@oclif/core';
import { equalBytes } from '@ptk/core';
import { failed } from '@ptk/core/internal';
import { json } from '../../flags.js';
import { readAll } from '../../io/read.js';
import {
  assertScheme,
  MAX_FILE_SIZE,
  parseFile,
  printOutputs,
  readMessage,
  rolesOf,
} from '../../oprf/files.js';

export default class Finalize extends Command {
  static override summary = "The client's last step: check the response, and print the outputs.";
  static override examples = [
    '<%= config.bin %> oprf finalize --state state.json --response response.json',
  ];
  static override flags = {
    state: Flags.string({ description: 'What blind kept.', helpValue: 'PATH', required: true }),
    response: Flags.string({
      description: 'What blind-evaluate wrote. The default is standard input.',
      helpValue: 'PATH',
    }),
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Finalize);
    // In a pipeline, the state is not written until the response is under way.
    const response = await readMessage('response', flags.response);
    const state = parseFile('state', '--state', await readAll(flags.state, MAX_FILE_SIZE));
    const roles = await rolesOf('--state', state);
    assertScheme('the response', response, roles);
    if (response.has('request') && !equalBytes(response.bytes('request'), state.bytes('request'))) {
      throw failed('the response answers another request');
    }
    await printOutputs(roles.finalize(state, response), flags.json);
  }
}
