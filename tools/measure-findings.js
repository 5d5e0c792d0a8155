// Usage: npm run measure:findings -- FOLDER
// FOLDER holds clean progressive clips of one shot each, or photographs. It needs FFmpeg, and a build.
import { readFileSync } from 'node:fs';
import process from 'node:process';
import { fileURLToPath, pathToFileURL, URL } from 'node:url';
import { build } from 'vite';

/** Node can fetch no files, so a model's address is its content. */
const modelsAsData = {
  name: 'models-as-data',
  enforce: 'pre',
  load(id) {
    const [path] = id.split('?');
    if (!path.endsWith('.onnx')) return undefined;
    return `export default 'data:application/octet-stream;base64,${readFileSync(path, 'base64')}';`;
  },
};

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Name a folder of clean clips or photographs.');

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
// Inside node_modules, where the bundle finds the packages that it imports.
const outDir = inProject('node_modules/.cache/findings');
await build({
  configFile: false,
  root: inProject(''),
  publicDir: false,
  logLevel: 'error',
  plugins: [modelsAsData],
  resolve: { alias: { 'onnxruntime-web/wasm': 'onnxruntime-web' } },
  build: {
    ssr: 'tools/findings/main.ts',
    outDir,
    rolldownOptions: { output: { entryFileNames: 'main.mjs', chunkFileNames: '[name].mjs' } },
  },
});
const { measureFindings } = await import(pathToFileURL(`${outDir}/main.mjs`).href);
process.stdout.write(`${await measureFindings(folder, inProject('dist/cli/retrace.js'))}\n`);
