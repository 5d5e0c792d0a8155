// Usage: npm run measure:findings -- FOLDER [options of retrace analyze]
// FOLDER holds clean progressive clips of one shot each, or photographs. It needs FFmpeg, and a build.
import process from 'node:process';
import { fileURLToPath, URL } from 'node:url';
import { runnerImport } from 'vite';

const [folder, ...options] = process.argv.slice(2);
if (!folder) throw new Error('Name a folder of clean clips or photographs.');
const { module } = await runnerImport(fileURLToPath(new URL('findings/main.ts', import.meta.url)));
process.stdout.write(`${module.measureFindings(folder, options)}\n`);
