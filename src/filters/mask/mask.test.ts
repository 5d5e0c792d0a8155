import { expect, test } from 'vitest';
import { frameOf } from '../../graph/clip.ts';
import { plan, taskId } from '../../graph/plan.ts';
import { built } from '../../testing/graph.ts';

const other = { filter: 'remove_grain', mode: 4, id: 'other' };
const patch = { filter: 'replace_squaremask', clip: 'source', clipb: 'other', mask_params: [40, 30, 9, 8] };

test('a soft rectangle is drawn once, not for every frame', () => {
  const clip = built([other, { ...patch, blur_sigma: 2.5 }]);
  const { keep } = plan(frameOf(clip, 3), () => false);
  const { steps } = plan(frameOf(clip, 4), (id) => keep.has(id));
  expect(new Set(steps.map(({ frame }) => frame))).toEqual(new Set([4]));
});

test('a freeze shows one picture, and leaves the sound alone', () => {
  const freeze = { filter: 'freeze_replace_squaremask', insert: 'source', mask_params: [8, 8, 0, 0] };
  const clip = built([{ ...freeze, frame: 7, frame_range: [2, 4] }]);
  expect([1, 2, 3, 4, 5].map((n) => clip.channels[0].at(n).frame)).toEqual([1, 7, 7, 7, 5]);
  expect(clip.timeline).toEqual(built([]).timeline);
});

test('a merge shares the planes that it leaves alone', () => {
  const merged = built([other, { filter: 'masked_merge', clip: 'source', clipb: 'other', mask: 'other', planes: [0] }]);
  const [ours, source] = [merged, built([])].map((clip) => frameOf(clip, 0).map(taskId));
  expect(ours.map((id, plane) => id === source[plane])).toEqual([false, true, true]);
});

const small = { filter: 'crop', top: 4, id: 'small' };
const freeze = { filter: 'freeze_replace_squaremask', insert: 'source', mask_params: [8, 8, 0, 0], frame: 0 };

test.each([
  ['reaches outside the 192x144 picture', [other, { ...patch, mask_params: [190, 30, 9, 8] }]],
  ['clipb is 192x144 4:2:2; it must be 192x140', [small, { filter: 'merge', clipb: 'source' }]],
  [
    'mask is 192x144; it must be 192x140',
    [small, { filter: 'masked_merge', clipb: 'small', mask: 'source', first_plane: true }],
  ],
  ['or 192x142 4:2:2 like the region', [small, { filter: 'rekt_partial', clip: 'source', filtered: 'small', top: 2 }]],
  ['replace_in: "y" at character 3', [{ filter: 'region_rel_mask', replace_in: 'x y +' }]],
  ['the end of frame_range is 12', [{ ...freeze, frame_range: [3, 12] }]],
  ['ends before it starts', [{ ...freeze, frame_range: [3, 2] }]],
])('a refusal says %j', (message, steps) => {
  expect(() => built(steps)).toThrow(message);
});
