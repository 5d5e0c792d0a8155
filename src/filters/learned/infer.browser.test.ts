import { expect, test, vi } from 'vitest';
import { offset } from '../../graph/channel.ts';
import { withChannels } from '../../graph/clip.ts';
import { renderedFootage } from '../../graph/output.ts';
import { sourceClip } from '../../graph/source.ts';
import { Network } from '../../models/network.ts';
import { type Backend, Model } from '../../models/onnx.ts';
import type { Tiling } from '../../models/tiles.ts';
import { mixing, onnxModel, shuffling } from '../../testing/onnx.ts';
import { distances, type Levels, levelsOf, renderer } from '../../testing/render.ts';
import { makeTape } from '../../testing/tape.ts';
import { infer } from './infer.ts';

const tape = makeTape({ width: 45, height: 30, length: 3, layout: 'gray', coding: { depth: 8, range: 'full' } });
const source = sourceClip(tape, 'infer');
const WHOLE: Tiling = { tile: { width: 64, height: 64 }, multiple: 1, margin: 0 };
const TILED: Tiling = { tile: { width: 24, height: 20 }, multiple: 1, margin: 2 };

/** Blurs a mix of a frame and the next over 5x5 samples, and doubles it. */
const BYTES = onnxModel([mixing(new Array(4).fill([0.75, 0.25]), 5), shuffling(2)], { input: [1, 2, 'h', 'w'] });

function networkOn(backend?: Backend, read = () => Promise.resolve(BYTES)): Network {
  return new Network({ name: 'the blur', key: crypto.randomUUID(), inputs: 2, outputs: 1, scale: 2 }, read, backend);
}

async function result(network: Network, tiling: Tiling, signal?: AbortSignal): Promise<Levels> {
  const [luma] = source.channels;
  const clip = withChannels(source, infer(network, [luma, offset(luma, 1)], tiling));
  return (await levelsOf(renderedFootage(renderer, clip, { depth: 16, range: 'full' }, { signal }), 1))[0];
}

async function expected(): Promise<Levels> {
  const [[{ width, height, data }], [next]] = await Promise.all([levelsOf(tape, 1), levelsOf(tape, 2)]);
  const mixed = (x: number, y: number): number =>
    x < 0 || x >= width || y < 0 || y >= height ? 0 : 0.75 * data[y * width + x] + 0.25 * next.data[y * width + x];
  const blurred = Float32Array.from({ length: 4 * data.length }, (_, at) => {
    const [x, y] = [(at % (2 * width)) >> 1, Math.floor(at / (2 * width)) >> 1];
    let sum = 0;
    for (let tap = 0; tap < 25; tap++) sum += mixed(x - 2 + (tap % 5), y - 2 + Math.floor(tap / 5));
    return ((sum / 25) * 257) / 256;
  });
  return { width: 2 * width, height: 2 * height, data: blurred };
}

const errorOf = async (levels: Promise<Levels>): Promise<number> =>
  Math.max(...distances(await levels, await expected()));

test.each(['wasm', 'webgpu'] as const)('tiles leave no seam on %s', async (backend) => {
  using runs = vi.spyOn(Model.prototype, 'apply');
  expect(await errorOf(result(networkOn(backend), TILED))).toBeLessThan(0.01);
  expect(runs.mock.contexts.map((model) => (model as Model).backend)).toEqual(new Array(6).fill(backend));
});

test('what fails on WebGPU runs on wasm', async () => {
  using runs = vi.spyOn(Model.prototype, 'apply').mockRejectedValueOnce(new Error('no such kernel'));
  expect(await errorOf(result(networkOn('webgpu'), WHOLE))).toBeLessThan(0.01);
  expect(runs.mock.contexts.map((model) => (model as Model).backend)).toEqual(['webgpu', 'wasm']);
});

test('a network is read when a frame needs it, and a frame is made once', async () => {
  using runs = vi.spyOn(Model.prototype, 'apply');
  const read = vi.fn(() => Promise.resolve(BYTES));
  const network = networkOn(undefined, read);
  const [output] = infer(network, [source.channels[0], offset(source.channels[0], 1)], WHOLE);
  expect(read).not.toHaveBeenCalled();
  await result(network, WHOLE);
  await renderer.pull([output.at(1)], () => undefined);
  expect([read.mock.calls.length, runs.mock.calls.length]).toEqual([1, 1]);
});

test('a frame that fails or is stopped leaves nothing in the cache', async () => {
  const stop = new AbortController();
  const read = vi.fn(() => (stop.abort(new Error('stopped')), Promise.resolve(BYTES)));
  const network = networkOn(undefined, read.mockRejectedValueOnce(new Error('offline')));
  await expect(result(network, TILED)).rejects.toThrow('offline');
  await expect(result(network, TILED, stop.signal)).rejects.toThrow('stopped');
  expect(await errorOf(result(network, TILED))).toBeLessThan(0.01);
});
