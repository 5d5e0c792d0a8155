import { defineConfig } from '@playwright/test';
import { EMULATED_GPU } from './src/cli/browser-flags.ts';
import { findBrowser } from './src/cli/find-browser.ts';

// These tests drive what `npm run build` made.
export default defineConfig({
  testDir: 'e2e',
  timeout: 120_000,
  expect: { timeout: 30_000 },
  // An emulated GPU takes every core.
  workers: 1,
  reporter: 'list',
  use: { launchOptions: { executablePath: findBrowser(), args: EMULATED_GPU } },
  webServer: {
    command: 'node dist/cli/retrace.js studio --port 0',
    // Playwright copies a named group into the environment, and takes `baseURL` from this variable.
    wait: { stdout: /(?<playwright_test_base_url>http:\S+)/ },
    stderr: 'ignore',
  },
});
