import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { CONTENT_SECURITY_POLICY } from './src/cli/content-security-policy.ts';
import { offline } from './vite.offline.config.ts';

/** Only in the build: the development server relies on inline scripts. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_SECURITY_POLICY } },
  ],
};

export default defineConfig({
  base: './',
  plugins: [react(), contentSecurityPolicy, offline],
  worker: { format: 'es' },
  build: {
    outDir: 'dist/studio',
    target: 'es2023',
    reportCompressedSize: false,
    // The pages come from the user's own disk.
    chunkSizeWarningLimit: 2000,
    rolldownOptions: { input: ['index.html', 'headless.html'] },
  },
});
