import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { CONTENT_SECURITY_POLICY } from './src/cli/content-security-policy.ts';
import { licences } from './vite.licences.config.ts';
import { offline } from './vite.offline.config.ts';

/** Only in the build: the development server relies on inline scripts. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_SECURITY_POLICY } },
  ],
};

/** Workbox writes the service worker by itself. */
const { gather, write } = licences(['workbox-core']);

export default defineConfig({
  base: './',
  plugins: [react(), contentSecurityPolicy, offline, gather(), write],
  worker: { format: 'es', plugins: () => [gather()] },
  build: {
    outDir: 'dist/studio',
    target: 'es2023',
    reportCompressedSize: false,
    // The pages come from the user's own disk.
    chunkSizeWarningLimit: 2000,
    rolldownOptions: { input: ['index.html', 'headless.html'] },
  },
});
