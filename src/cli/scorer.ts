// The options that choose a damage scorer, and finding or downloading CLIP's files.
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { access, constants, mkdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, sep } from 'node:path';
import cliProgress from 'cli-progress';
import { parsePrompts, PROMPTS, TINY_CLIP } from '../analysis/damage/clip/choice.ts';
import { Refusal } from '../graph/refusal.ts';
import { download, megabytes, type PinnedFile, type Shelf, sizeOf } from '../models/download.ts';
import type { EnginePage } from './engine-page.ts';
import { explain, withFile } from './explain.ts';
import { readUpTo } from './input-file.ts';
import type { ScorerOptions } from './job.ts';
import { tell } from './tell.ts';

const LARGEST_PROMPT_FILE_KB = 64;
const WAY_ON = 'The embedded scorer needs no files: leave out the options for CLIP to use it.';

/** Sets the scorer of the page's open tape. */
export type ScorerSetUp = (page: EnginePage) => Promise<void>;

/** Does all that needs no browser, which includes any download. */
export async function prepareScorer({ scorer, clip_model, clip_prompts }: ScorerOptions): Promise<ScorerSetUp> {
  if (scorer !== 'clip' && !clip_model && !clip_prompts) return () => Promise.resolve();
  const prompts = await loadPrompts(clip_prompts);
  const paths = await withWayOn(() => (clip_model ? withFile(clip_model, () => findClip(clip_model)) : downloadClip()));
  return (page) => withWayOn(() => page.useClip(paths, prompts));
}

async function withWayOn<T>(work: () => Promise<T>): Promise<T> {
  return work().catch((error: unknown) => {
    throw new Refusal(`${explain(error)} ${WAY_ON}`);
  });
}

async function loadPrompts(given: ScorerOptions['clip_prompts']): Promise<readonly string[]> {
  if (typeof given !== 'string') return given ? parsePrompts(given.join('\n')) : PROMPTS;
  return withFile(given, async () => {
    const limit = LARGEST_PROMPT_FILE_KB * 1024;
    const bytes = await readUpTo(given, limit);
    if (bytes.length > limit) throw new Refusal(`a file of prompts can be up to ${LARGEST_PROMPT_FILE_KB} KB.`);
    const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
    if (/[\0\ufffd]/.test(text)) throw new Refusal('prompts must be plain text, in UTF-8.');
    return parsePrompts(text);
  });
}

/** `path` is a model, one of two towers, or a folder that is laid out as on Hugging Face or holds the files itself. */
export async function findClip(path: string): Promise<string[]> {
  const first = (await stat(path)).isDirectory()
    ? ['vision_model.onnx', 'model.onnx']
        .flatMap((name) => [name, `onnx${sep}${name}`])
        .map((name) => path + sep + name)
    : [path];
  const model = first.find(existsSync);
  if (!model) throw new Refusal('there is no model.onnx or vision_model.onnx in this folder, or in its onnx folder.');
  const beside = (name: string): string => dirname(model) + sep + name;
  const other = basename(model).replace(/^(vision|text)(?=_model)/, (tower) => (tower === 'text' ? 'vision' : 'text'));
  const towers = other === basename(model) ? [model] : [model, beside(other)];
  if (!towers.every(existsSync)) throw new Refusal(`CLIP's other tower, ${other}, must be beside ${basename(model)}.`);
  const tokenizer = ['tokenizer.json', `..${sep}tokenizer.json`].map(beside).find(existsSync);
  if (!tokenizer) throw new Refusal("CLIP's tokenizer.json must be beside the model, or in the folder above it.");
  for (const file of [tokenizer, ...towers]) {
    if (!(await stat(file)).isFile()) throw new Refusal(`${basename(file)} is not a file.`);
    await access(file, constants.R_OK);
  }
  return [tokenizer, ...towers];
}

function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = process.platform === 'darwin' ? join(homedir(), 'Library', 'Caches') : join(homedir(), '.cache');
  return join([XDG_CACHE_HOME, LOCALAPPDATA].find(Boolean) ?? usual, 'retrace', 'models');
}

/** A file appears whole or not at all, even if two commands download it at once. */
export function folderShelf(folder: string): Shelf & { pathOf(file: PinnedFile): string } {
  const pathOf = ({ path }: PinnedFile): string => join(folder, path);
  return {
    pathOf,
    get: (file) => readFile(pathOf(file)),
    put: (file, bytes) =>
      withFile(pathOf(file), async () => {
        const partial = `${pathOf(file)}.${randomUUID()}.part`;
        await mkdir(dirname(partial), { recursive: true });
        try {
          await writeFile(partial, bytes);
          await rename(partial, pathOf(file));
        } finally {
          await rm(partial, { force: true });
        }
      }),
  };
}

/** In Node, so that the headless browser stays unable to reach any host. */
async function downloadClip(): Promise<string[]> {
  const folder = join(cacheFolder(), TINY_CLIP.revision);
  const shelf = folderShelf(folder);
  const hub = [process.env.HF_ENDPOINT].find(Boolean);
  if (hub && !/^https?:$/.test(URL.parse(hub)?.protocol ?? '')) {
    throw new Refusal(`HF_ENDPOINT must be an http or https address; it is "${hub}".`);
  }
  const bar = new cliProgress.SingleBar({ format: '{bar} {percentage}%', clearOnComplete: true, linewrap: true });
  let hasStarted = false;
  const onProgress = (done: number, total: number): void => {
    if (!hasStarted) {
      tell(`Downloading TinyCLIP (${megabytes(sizeOf(TINY_CLIP))}) to ${folder}.`);
      bar.start(total, done);
    }
    hasStarted = true;
    bar.update(done);
  };
  await download(TINY_CLIP, { shelf, hub, onProgress }).finally(() => bar.stop());
  return TINY_CLIP.files.map((file) => shelf.pathOf(file));
}
