import { Command, Flags } from '@oclif/core';
import { type BackendName, groups, loadGroup } from '@ptk/group';
import { usageError } from '../../errors.js';
import { hexFlag, json, textFlag } from '../../flags.js';
import { inputFlags, readInput, textOrHex } from '../../io/input.js';
import { printResult } from '../../io/output.js';

export default class Hash extends Command {
  static override summary = 'Hash data to an element or a scalar (RFC 9380).';
  static override examples = [
    '<%= config.bin %> group hash --group p256 --dst my-protocol-v1 --input "some text"',
    '<%= config.bin %> group hash --group ristretto255 --dst my-protocol-v1 --to scalar --input abc',
  ];
  static override flags = {
    group: Flags.string({
      description: `One of ${groups.map(({ id }) => id).join(', ')}.`,
      helpValue: 'GROUP',
      required: true,
    }),
    dst: textFlag('dst', 'The domain separation tag'),
    'dst-hex': hexFlag('The domain separation tag'),
    ...inputFlags,
    to: Flags.option({
      description: 'What to hash to.',
      options: ['element', 'scalar'] as const,
      default: 'element',
    })(),
    nonuniform: Flags.boolean({ description: 'Use encode_to_curve, the _NU_ suite.' }),
    uncompressed: Flags.boolean({ description: 'Print both coordinates of the element.' }),
    algorithm: Flags.string({
      description: "A hash or an XOF in place of the suite's own. Also -a.",
      helpValue: 'NAME',
    }),
    backend: Flags.custom<BackendName | 'auto'>({
      description: 'auto, noble, or the native one that `group list` shows.',
      helpValue: 'NAME',
      default: 'auto',
    })(),
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Hash);
    const { to, nonuniform, uncompressed } = flags;
    const dst = textOrHex('dst', flags.dst, flags['dst-hex']);
    if (!dst?.length) throw usageError('give --dst, a tag that names your protocol');
    if (to === 'scalar' && (nonuniform || uncompressed)) {
      throw usageError('--nonuniform and --uncompressed are for elements');
    }
    const group = await loadGroup(flags.group, { backend: flags.backend });
    const call = to === 'scalar' ? 'hashToScalar' : nonuniform ? 'encodeToGroup' : 'hashToGroup';
    const value = group[call](await readInput(flags), dst, { hash: flags.algorithm });
    const bytes = value.encode({ compressed: !uncompressed });
    return printResult({ group: group.id, [to]: bytes }, flags.json);
  }
}
