// Usage: npm run measure:findings -- FOLDER
// FOLDER holds clean progressive clips of one shot each, or photographs. It needs FFmpeg, and a build.
import { readFileSync } from 'node:fs';
import process from 'node:process';
import { fileURLToPath, URL } from 'node:url';
import { runnerImport } from 'vite';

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
const { module } = await runnerImport(fileURLToPath(new URL('findings/main.ts', import.meta.url)), {
  plugins: [modelsAsData],
  resolve: { alias: { 'onnxruntime-web/wasm': 'onnxruntime-web' } },
});
process.stdout.write(`${await module.measureFindings(folder)}\n`);
