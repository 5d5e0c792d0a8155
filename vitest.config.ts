import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import type { BrowserConfigOptions } from 'vitest/node';
import { EMULATED_GPU } from './src/cli/browser-flags.ts';
import { findBrowser } from './src/cli/find-browser.ts';

const IN_BROWSER = '**/*.browser.test.ts';

export const BROWSER: BrowserConfigOptions = {
  enabled: true,
  headless: true,
  screenshotFailures: false,
  instances: [{ browser: 'chromium' }],
  provider: playwright({ launchOptions: { executablePath: findBrowser(), args: EMULATED_GPU } }),
};

export default defineConfig({
  // Vite reloads a running test when it meets a dependency that it has not bundled yet.
  optimizeDeps: {
    include: [
      '@ffmpeg/core',
      'comlink',
      '@mediabunny/aac-encoder',
      '@mediabunny/flac-encoder',
      'mediabunny',
      'mp4box',
      '@huggingface/tokenizers',
      'fast-check',
      'wgsl_reflect/wgsl_reflect.module.js',
    ],
    // Bundling would part it from its WebAssembly file.
    exclude: ['onnxruntime-web'],
  },
  test: {
    testTimeout: 120_000,
    maxWorkers: 2,
    // Files share their modules, and so their compiled shaders.
    isolate: false,
    projects: [
      { extends: true, test: { name: 'node', include: ['{app,src,tools}/**/*.test.ts'], exclude: [IN_BROWSER] } },
      {
        extends: true,
        test: {
          name: 'browser',
          include: [`{app,src}/${IN_BROWSER}`],
          browser: BROWSER,
        },
      },
    ],
  },
});
