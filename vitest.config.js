import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

/** The counts on one plain line, for scripts. */
const counts = {
  onTestRunEnd(modules) {
    const count = (state) => modules.flatMap((file) => [...file.children.allTests(state)]).length;
    console.log(
      `${count('passed')} passed, ${count('failed')} failed, ${count('skipped')} skipped`,
    );
  },
};

export default defineConfig({
  resolve: { alias: { '#support': fileURLToPath(new URL('test/support', import.meta.url)) } },
  test: {
    include: ['packages/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    // The tests run the built packages as Node loads them.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
    // By default a core stays idle, which on two cores is half of them.
    maxWorkers: availableParallelism(),
    testTimeout: 300_000,
    hookTimeout: 120_000,
    reporters: ['default', counts],
  },
});
