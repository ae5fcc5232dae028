import { combine, shamir as shamirScheme } from '@ptk/sharing';
import { defineKind, unpaired } from '../kind.js';

/** For kinds that have no choice of suite or back end. */
export const onlySuite = (id: string) => ({
  suites: [{ id, aliases: [], backends: ['auto'] }],
  load: () => undefined,
});

export const shamir = defineKind({
  id: 'shamir',
  ...onlySuite('shamir'),
  members: {
    prime: 'decimal',
    threshold: 'integer',
    count: 'integer',
    xs: 'integer[]',
    ys: 'decimal[]',
    secret: 'decimal',
  },
  flaw: (values) => unpaired(values, 'xs', 'ys'),
  operations: {
    combine: {
      inputs: ['prime', 'threshold', 'count', 'xs', 'ys'],
      outputs: ['secret'],
      refuses: true,
      run(_, { prime, threshold, count, xs, ys }) {
        const points = ys.map((y, i) => ({ x: xs[i] as number, y: BigInt(y) }));
        const scheme = shamirScheme(BigInt(prime), { threshold, shares: count });
        return { secret: `${scheme.combine(points)}` };
      },
    },
  },
});

export const shareFile = defineKind({
  id: 'share-file',
  ...onlySuite('share-file'),
  refusesUnsupported: true,
  members: { shares: 'bytes[]', secret: 'bytes' },
  operations: {
    combine: {
      inputs: ['shares'],
      outputs: ['secret'],
      refuses: true,
      run: async (_, { shares }) => ({ secret: await combine(shares) }),
    },
  },
});
