import { defineConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };

export default defineConfig({
  publicDir: false,
  // An installed package has no development dependencies, so whatever the command uses of them goes into the bundle.
  ssr: { noExternal: true, external: Object.keys(manifest.dependencies) },
  build: {
    ssr: 'src/cli/retrace.ts',
    outDir: 'dist/cli',
    target: 'node20',
    // Every chunk lies in dist/cli itself, from where the server finds the pages.
    rolldownOptions: { output: { chunkFileNames: '[name]-[hash].js' } },
  },
});
