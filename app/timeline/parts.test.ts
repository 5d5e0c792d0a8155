import { expect, test } from 'vitest';
import { built } from '../../src/testing/graph.ts';
import { useStudio } from '../store.ts';
import { partsOf } from './parts.ts';
import { renameClip, setInPoint, setOutPoint, splitAt, useTimeline } from './store.ts';

const clips = [
  { first: 0, name: 'Beach' },
  { first: 10, name: ' ' },
  { first: 20, name: 'Party' },
];

test('an export holds the frames from in to out, as chapters or as a file for each clip', () => {
  expect(partsOf({ clips: [], clipsAs: 'files' }, 30)).toEqual([{}]);
  expect(partsOf({ outPoint: 4, clips: [], clipsAs: 'files' }, 30)).toEqual([{ range: [0, 5] }]);
  const [{ chapters }] = partsOf({ clips, clipsAs: 'chapters' }, 30);
  expect(chapters.map(({ title }) => title)).toEqual(['Beach', 'Clip 2', 'Party']);
  expect(partsOf({ inPoint: 12, outPoint: 24, clips, clipsAs: 'files' }, 30)).toEqual([
    { range: [12, 20], title: '2' },
    { range: [20, 25], title: '3 Party' },
  ]);
});

test('markers stay with their pictures, and come back when a cut is undone', () => {
  const build = (...steps) => useStudio.setState({ built: { outline: built(steps, { length: 30 }) } });
  build();
  splitAt([10, 20]);
  for (const { first, name } of clips) renameClip(first, name);
  setInPoint(12);
  setOutPoint(24);
  const marked = useTimeline.getState();
  build({ filter: 'change_fps', fps: [60000, 1001] }, { filter: 'cut_out', frames: [[0, 13]] });
  expect(useTimeline.getState()).toMatchObject({
    inPoint: 0,
    outPoint: 21,
    clips: [
      { first: 0, name: ' ' },
      { first: 12, name: 'Party' },
    ],
  });
  build();
  expect(useTimeline.getState()).toEqual(marked);
  setInPoint(25);
  expect(useTimeline.getState().outPoint).toBeUndefined();
});
