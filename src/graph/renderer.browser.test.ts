import fc from 'fast-check';
import { expect, test } from 'vitest';
import { defineKernel } from '../gpu/kernel.ts';
import { built } from '../testing/graph.ts';
import { renderer } from '../testing/render.ts';
import { makeTape, VHS } from '../testing/tape.ts';
import { mapPlanes } from './clip.ts';
import { compute } from './compute.ts';
import { renderedFootage } from './output.ts';
import { Renderer } from './renderer.ts';
import { sourceClip } from './source.ts';
import { streamPictures } from './stream.ts';

const BYTES = { depth: 8, range: 'limited' };
const SMALL = { ...VHS, width: 64, height: 48, tag: 'tff' };
const STEPS = [{ filter: 'bwdif' }, { filter: 'clense', mode: 'both' }, { filter: 'remove_grain', mode: 2 }];
const picturesOf = (on, options) => renderedFootage(on, built(STEPS, SMALL), BYTES, options);
const whole = (footage) => Array.fromAsync(streamPictures(footage, 0, footage.length), (picture) => picture.join());

test('every size, layout, depth and range comes back from the GPU unchanged', async () => {
  const tapes = fc.record({
    width: fc.integer({ min: 1, max: 21 }),
    height: fc.integer({ min: 1, max: 9 }),
    layout: fc.constantFrom('gray', '4:4:4', '4:2:2', '4:2:0', '4:1:1'),
    coding: fc.record({ depth: fc.constantFrom(8, 10, 16), range: fc.constantFrom('limited', 'full') }),
  });
  const property = fc.asyncProperty(tapes, async (options) => {
    const tape = makeTape({ ...options, noise: { luma: 90, chroma: 90 } });
    const copy = renderedFootage(renderer, sourceClip(tape, JSON.stringify(options)), tape.coding);
    expect(await copy.picture(1)).toEqual(await tape.picture(1));
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test('a frame is the same in any order and under any budget', async () => {
  const inOrder = await whole(picturesOf(renderer, { retention: 'passing' }));
  using tight = new Renderer(200_000);
  const footage = picturesOf(tight);
  const order = [23, 0, 11, 12, 5, 11];
  const scrubbed = await Promise.all(order.map(async (n) => (await footage.picture(n)).join()));
  expect(scrubbed).toEqual(order.map((n) => inOrder[n]));
  expect(tight.bytes).toBeLessThanOrEqual(200_000);
});

test('a stream goes on after the device is lost', async () => {
  using own = new Renderer();
  const footage = picturesOf(own);
  const device = await own.pull([], (_, commands) => commands.device);
  const losing = {
    ...footage,
    picture(n) {
      if (n === 9) device.destroy();
      return footage.picture(n);
    },
  };
  expect(await whole(losing)).toEqual(await whole(picturesOf(renderer)));
});

test('a shader that does not compile fails its own pull and no later one', async () => {
  const broken = defineKernel({ name: 'broken', wgsl: 'fn quad(at: vec2i) -> vec4f { return nothing; }', inputs: {} });
  const clip = mapPlanes(built([], SMALL), (size) => compute(broken, {}, {}, { size, length: 1 }));
  await expect(renderedFootage(renderer, clip, BYTES).picture(0)).rejects.toThrow(/nothing/);
  expect(await renderedFootage(renderer, built([], SMALL), BYTES).picture(0)).toEqual(await makeTape(SMALL).picture(0));
});

test('a picture that cannot be read fails with its own cause', async () => {
  const unreadable = { ...makeTape(SMALL), picture: () => Promise.reject(new Error('disk gone')) };
  await expect(renderedFootage(renderer, sourceClip(unreadable, 'gone'), BYTES).picture(0)).rejects.toThrow(
    'disk gone',
  );
});
