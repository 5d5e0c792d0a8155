// The page that the command line loads: the studio's engine, with no controls.
import { proxy, releaseProxy, transfer, wrap, type Remote } from 'comlink';
import { connect } from '../../engine/connect.ts';
import type { Tape } from '../../engine/tape.ts';
import type { Preset } from '../../recipe/presets.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { BatchingSink } from './batching-sink.ts';
import type { Put } from './upload-worker.ts';

const engine = connect();
const put = wrap<Put>(new SharedWorker(new URL('./upload-worker.ts', import.meta.url), { type: 'module' }).port);

let openTape: Remote<Tape> | undefined;
let progress = { done: 0, total: 0 };

function tape(): Remote<Tape> {
  if (!openTape) throw new Error('No tape is open.');
  return openTape;
}

const calls = {
  adapter: () => engine.adapter(),

  /** Opens the file that the command line has put in the page's input. */
  async open() {
    const input = document.querySelector('input');
    const file = input?.files?.[0];
    if (!file) throw new Error('No file was chosen.');
    input.value = '';
    progress = { done: 0, total: 0 };
    openTape = await engine.open(file);
  },

  probe: () => tape().probe(),
  analyze: () => tape().analyze(),
  suggest: (preset: Preset) => tape().suggest(preset),

  async check(recipe: Recipe) {
    await tape().outline(recipe);
  },

  async export(order: Parameters<Tape['export']>[0], url: string) {
    const sink = new BatchingSink({
      write: (bytes, position) => put(`${url}?position=${position}`, transfer(bytes, [bytes.buffer])),
    });
    const onProgress = (done: number, total: number) => {
      progress = { done, total };
    };
    const result = await tape().export(order, proxy(sink), proxy(onProgress));
    await sink.flush();
    return result;
  },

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
