import { Command } from '@oclif/core';
import { groups, loadGroup } from '@ptk/group';
import { json } from '../../flags.js';
import { print, printResult, toTable } from '../../io/output.js';

export default class List extends Command {
  static override summary = 'List the groups, with the back end that each uses here.';
  static override examples = ['<%= config.bin %> group list'];
  static override flags = { json };

  async run(): Promise<void> {
    const { flags } = await this.parse(List);
    const list = await Promise.all(
      groups.map(async ({ id, aliases, backends }) => {
        const { suite, elementSize, scalarSize, order, backend } = await loadGroup(id);
        const digits = order.toString(16).padStart(2 * scalarSize, '0');
        return { id, aliases, suite, elementSize, scalarSize, order: digits, backend, backends };
      }),
    );
    if (flags.json) return printResult({ groups: list }, true);
    const rows = list.map((g) => [g.id, g.elementSize, g.scalarSize, g.backend, g.suite]);
    return print(toTable(['Group', 'Element', 'Scalar', 'Back end', 'Suite'], rows));
  }
}
