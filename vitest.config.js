import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  // A worker thread cannot load TypeScript, so tests start the built one.
  resolve: { alias: { '#workers': fileURLToPath(new URL('./dist/workers-node.js', import.meta.url)) } },
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts', 'test/support/points.ts'],
    testTimeout: 120_000,
    maxWorkers: '100%',
  },
});
