// `npm run test:models`: the tests that need real weights.
import { defineConfig } from 'vitest/config';
import { CACHE } from './e2e/siglip/cache.ts';
import usual, { BROWSER } from './vitest.config.ts';

export default defineConfig({
  optimizeDeps: usual.optimizeDeps,
  server: { fs: { allow: ['.', CACHE] } },
  test: {
    testTimeout: 600_000,
    globalSetup: 'e2e/siglip/set-up.ts',
    projects: [
      { extends: true, test: { name: 'command', include: ['e2e/siglip/analyze.check.ts'] } },
      { extends: true, test: { name: 'browser', include: ['e2e/siglip/transformers.check.ts'], browser: BROWSER } },
    ],
  },
});
