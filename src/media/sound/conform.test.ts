import { expect, test } from 'vitest';
import { conform } from './conform.ts';

const tone = (time) => Math.sin(2 * Math.PI * 1000 * time);
const block = (time, sampleRate, length, sample = tone) => ({
  time,
  sampleRate,
  planes: [Float32Array.from({ length }, (_, at) => sample(time + at / sampleRate))],
});

async function play(blocks, duration, sampleRate) {
  const source = async function* () {
    yield* blocks;
  };
  const samples = [];
  for await (const planes of conform(source, [{ start: 0, duration }], { sampleRate, channels: 2 }))
    samples.push(...planes[1]);
  return samples;
}

test('gaps are filled, overlaps are cut and jitter is ignored', async () => {
  const blocks = [-0.1, 0.104, 0.4, 0.55].map((time, index) => block(time, 100, 20, () => index + 1));
  const runs = [
    [1, 10],
    [2, 20],
    [0, 10],
    [3, 20],
    [4, 15],
    [0, 5],
  ];
  expect(await play(blocks, 0.8, 100)).toEqual(runs.flatMap(([value, length]) => Array(length).fill(value)));
});

test('a tone keeps its phase through a change of sample rate', async () => {
  const later = Array.from({ length: 20 }, (_, index) => block(0.1 + index / 100, 32000, 320));
  const samples = await play([block(0, 48000, 4800), ...later], 0.3, 48000);
  expect(samples.length).toBe(14400);
  const errors = samples.map((sample, at) => Math.abs(sample - tone(at / 48000)));
  expect(Math.max(...errors.slice(4830, -30))).toBeLessThan(0.001);
});

test.each([1601.5, 1598.5])(
  'a sound clock that drifts (%f samples a frame) is followed without a click',
  async (count) => {
    const edge = (frame) => Math.floor(frame * count);
    const blocks = Array.from({ length: 600 }, (_, frame) => ({
      ...block(edge(frame) / 48000, 48000, edge(frame + 1) - edge(frame)),
      time: frame / 30,
    }));
    const samples = await play(blocks, 19.9, 48000);
    const bend = (at) => Math.abs(samples[at - 1] - 2 * samples[at] + samples[at + 1]) || 0;
    expect(samples.reduce((most, _, at) => Math.max(most, bend(at)), 0)).toBeLessThan(0.02);
  },
);
