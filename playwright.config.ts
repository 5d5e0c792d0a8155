import { defineConfig } from '@playwright/test';
import { EMULATED_GPU } from './src/cli/browser-flags.ts';
import { findBrowser } from './src/cli/find-browser.ts';

// These tests drive what `npm run build` made.
export default defineConfig({
  testDir: 'e2e',
  timeout: 120_000,
  expect: { timeout: 30_000 },
  // Much of a test is one thread's work, such as starting a page or compiling a shader.
  workers: 2,
  reporter: 'list',
  use: { serviceWorkers: 'block', launchOptions: { executablePath: findBrowser(), args: EMULATED_GPU } },
  webServer: {
    command: 'node dist/cli/retrace.js studio --port 0',
    // Playwright copies a named group into the environment, and takes `baseURL` from this variable.
    wait: { stdout: /(?<playwright_test_base_url>http:\S+)/ },
    stderr: 'ignore',
  },
});
