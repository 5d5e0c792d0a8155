// The page that the command line loads: the studio's engine, with no controls.
import { proxy, releaseProxy, type Remote } from 'comlink';
import type { Medium } from '../../analysis/findings.ts';
import type { Part } from '../../engine/bench/report.ts';
import { connect } from '../../engine/connect.ts';
import type { Progress } from '../../engine/export.ts';
import type { ExportOrder } from '../../engine/production.ts';
import type { Tape } from '../../engine/tape.ts';
import type { Piecework } from '../../media/checkpoint/piecework.ts';
import type { Span } from '../../media/checkpoint/segment-name.ts';
import type { Preset } from '../../recipe/presets.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { comparing } from './comparing.ts';
import { openTarget, uploading } from './upload.ts';

const engine = connect();

let openTape: Remote<Tape> | undefined;
let progress: Progress | undefined;

const onProgress = (latest: Progress) => {
  progress = latest;
};

function tape(): Remote<Tape> {
  if (!openTape) throw new Error('No tape is open.');
  return openTape;
}

/** The files that the command line has put in the page's input. */
function chosenFiles(): File[] {
  const input = document.querySelector('input');
  const files = [...(input?.files ?? [])];
  if (!input || files.length === 0) throw new Error('No file was chosen.');
  input.value = '';
  return files;
}

/** An export of a farm, and the address of its folder. */
export interface Share {
  readonly order: ExportOrder;
  readonly key: string;
  readonly url: string;
}

function withPiecework<T>({ order, key, url }: Share, use: (work: Remote<Piecework>) => Promise<T>): Promise<T> {
  progress = undefined;
  return uploading(url, async (target) => {
    const work = await tape().piecework(order, key, target, proxy(onProgress));
    return use(work).finally(() => work[releaseProxy]());
  });
}

const calls = {
  adapter: () => engine.adapter(),
  benchmark: (parts: readonly Part[]) => engine.benchmark(parts),

  async open() {
    const [file, ...appended] = chosenFiles();
    progress = undefined;
    openTape = await engine.open(file, ...appended);
  },

  useNnedi3Weights: () => tape().useNnedi3Weights(chosenFiles()[0]),
  useModel: (path: string) => tape().useModel(path, chosenFiles()[0]),
  useClip: (prompts: readonly string[]) => tape().useScorer({ files: chosenFiles(), prompts }),
  ...comparing(engine, chosenFiles, onProgress),
  probe: () => tape().probe(),
  analyze: (medium?: Medium) => tape().analyze(proxy(onProgress), medium),
  references: () => tape().references(),
  findNativeSize: () => tape().findNativeSize(),
  suggest: (preset: Preset, medium?: Medium) => tape().suggest(preset, proxy(onProgress), medium),

  async check(recipe: Recipe) {
    await tape().outline(recipe);
  },

  export(order: ExportOrder, url: string) {
    progress = undefined;
    return uploading(url, (target) => tape().export(order, target, proxy(onProgress)));
  },

  shareAnalysis: async (key: string, url: string) => tape().shareAnalysis(key, await openTarget(url)),
  divide: (share: Share) => withPiecework(share, (work) => work.division()),
  make: (share: Share, span: Span) => withPiecework(share, (work) => work.make(span)),
  join: (share: Share) => withPiecework(share, (work) => work.join()),

  progress: () => Promise.resolve(progress),

  async close() {
    await openTape?.close();
    openTape?.[releaseProxy]();
    openTape = undefined;
  },
};

export type Calls = typeof calls;

declare global {
  interface Window {
    calls: Calls;
  }
}

window.calls = calls;
