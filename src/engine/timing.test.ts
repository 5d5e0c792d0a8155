import { expect, test } from 'vitest';
import { sourceClip } from '../graph/source.ts';
import { buildStages } from '../recipe/build.ts';
import { makeTape } from '../testing/tape.ts';
import { secondsPerFrame } from './export-time.ts';
import { planesRead } from './step-times.ts';

test('a step is timed on the frames of it that later steps read', () => {
  const steps = [
    { filter: 'remove_grain', mode: 4 },
    { filter: 'clense', mode: 'both' },
  ];
  const stages = buildStages({ version: 1, steps }, sourceClip(makeTape({ length: 9 }), 'tape'));
  const frames = planesRead(stages, 4).map((taps) => [...new Set(taps.map(({ frame }) => frame))].sort());
  expect(frames).toEqual([[3, 4, 5], [3, 4, 5], [4]]);
});

test('the pace leaves out what it costs to start', () => {
  const trials = [2, 2, 8].map((frames, index) => ({ frames, seconds: (index === 0 ? 5 : 0.5) + frames / 4 }));
  expect([secondsPerFrame(trials), secondsPerFrame(trials.slice(0, 2))]).toEqual([0.25, 0.5]);
});
