import { expect, test } from 'vitest';
import { BufferPool } from '../gpu/pool.ts';
import { buildClip } from '../recipe/build.ts';
import { makeTape } from '../testing/tape.ts';
import { frameOf } from './clip.ts';
import { Execution } from './execute.ts';
import { pictureBytes } from './picture.ts';
import { plan } from './plan.ts';
import { DEFAULT_BUDGET } from './renderer.ts';
import { sourceClip } from './source.ts';
import { FrameStore } from './store.ts';

const NO_DEVICE = {
  device: { adapterInfo: { description: 'none' } },
  dispatch() {},
  upload() {},
  pace() {},
  submit() {},
};
const LONG_REACH = ['repair_dropouts', 'dejitter', 'mc_deinterlace', 'mc_denoise', 'sharpen_colour'];

test.each([
  [768, 576],
  [1920, 1080],
])('a %ix%i export with a long reach in time computes nothing twice, within the budget', async (width, height) => {
  const tape = makeTape({ width, height, tag: 'tff', length: 40 });
  const blank = new Uint8Array(pictureBytes(tape.format, tape.coding));
  const source = sourceClip({ ...tape, picture: async () => blank }, 'blank');
  const clip = buildClip({ version: 1, steps: LONG_REACH.map((filter) => ({ filter })) }, source);
  const store = new FrameStore(
    new BufferPool(
      (size) => ({ size }),
      () => {},
    ),
    DEFAULT_BUDGET,
  );
  const [seen, repeated] = [new Set(), []];
  for (let n = 0; n < 50; n++) {
    const planned = plan(frameOf(clip, n), (id) => store.has(id));
    using execution = new Execution(planned, store, 'passing');
    store.tick();
    await execution.record(NO_DEVICE);
    for (const { id, node } of planned.steps) {
      if (n >= 30 && seen.has(id)) repeated.push(node.name);
      seen.add(id);
    }
  }
  expect([...new Set(repeated)]).toEqual([]);
  expect(store.bytes).toBeLessThanOrEqual((DEFAULT_BUDGET * width * height) / (768 * 576));
});
