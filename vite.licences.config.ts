// Gathers the licences of the packages whose code is in a build. Vite's `build.license` leaves out the workers.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { z } from 'zod';

const PACKAGE = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/;
const NOTICE = /^(licen[cs]e|copying|notice)/i;

const manifest = z.object({
  name: z.string(),
  version: z.string(),
  license: z.string(),
  repository: z.union([z.string(), z.object({ url: z.string() }).transform(({ url }) => url)]).optional(),
});

function entryFor(folder: string): string {
  const { name, version, license, repository } = manifest.parse(
    JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')),
  );
  const notices = readdirSync(folder).filter((file) => NOTICE.test(file));
  const texts = notices.map((file) => readFileSync(join(folder, file), 'utf8').trim());
  const source = `Source: ${repository ?? `https://www.npmjs.com/package/${name}`}`;
  return [`${name} ${version} (${license})\n${source}`, ...texts].join('\n\n');
}

/** `gather` goes in every bundle of a build, and `write` in the main one. `others` are packages that no bundle shows. */
export function licences(others: readonly string[] = []): { gather: () => Plugin; write: Plugin } {
  const folders = new Set(others.map((name) => join(import.meta.dirname, 'node_modules', name)));
  return {
    gather: () => ({
      name: 'gather-licences',
      renderChunk(_, { moduleIds }) {
        for (const folder of moduleIds.flatMap((id) => PACKAGE.exec(id)?.[0] ?? [])) {
          if (existsSync(join(folder.replace('\0', ''), 'package.json'))) folders.add(folder.replace('\0', ''));
        }
      },
    }),
    write: {
      name: 'write-licences',
      generateBundle() {
        const source = `${[...new Set([...folders].map(entryFor))].sort().join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
        this.emitFile({ type: 'asset', fileName: 'third-party-licences.txt', source });
      },
    },
  };
}
