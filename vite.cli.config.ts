import { chmodSync, readFileSync } from 'node:fs';
import { defineConfig, type Plugin } from 'vite';
import manifest from './package.json' with { type: 'json' };
import { licences } from './vite.licences.config.ts';

const declarations: Plugin = {
  name: 'declarations',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'api.d.ts', source: readFileSync('src/cli/api/retrace.d.ts') });
  },
};

/** `npm link` marks the command as executable only once, and each build writes it anew. */
const executable: Plugin = { name: 'executable', writeBundle: () => chmodSync(manifest.bin.retrace, 0o755) };

const { gather, write } = licences();

export default defineConfig({
  plugins: [declarations, executable, gather(), write],
  publicDir: false,
  // An installed package has no development dependencies, so whatever the command uses of them goes into the bundle.
  ssr: { noExternal: true, external: Object.keys(manifest.dependencies) },
  build: {
    ssr: true,
    outDir: 'dist/cli',
    target: 'node20',
    // Every chunk lies in dist/cli itself, from where the server finds the pages.
    rolldownOptions: {
      input: { retrace: 'src/cli/retrace.ts', api: 'src/cli/api/index.ts' },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
