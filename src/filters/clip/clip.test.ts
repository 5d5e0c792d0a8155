import fc from 'fast-check';
import { expect, test } from 'vitest';
import { valueOf } from '../../graph/ratio.ts';
import { Refusal } from '../../graph/refusal.ts';
import { sourceTime } from '../../graph/timeline.ts';
import { built } from '../../testing/graph.ts';

const RATE = 30000 / 1001;
const framesOf = ({ channels: [luma], length }) => Array.from({ length }, (_, n) => luma.at(n).frame);

const frame = fc.nat(14);
const earlier = fc.constantFrom('source', 'kept');
const cut = fc.oneof(
  fc.record({ filter: fc.constant('trim'), first: frame, length: fc.integer({ min: 1, max: 9 }) }),
  fc.record({
    filter: fc.constant('insert_clip'),
    insert: earlier,
    start_frame: frame,
    strict: fc.constant(false),
    ranges: fc.array(fc.tuple(frame, frame).map((ends) => ends.sort((a, b) => a - b))),
  }),
  fc.record({ filter: fc.constant('match_clip'), ref: earlier, length: fc.constant(true) }),
);

test('after any cuts and splices, the timeline plays each frame that the pictures show', () => {
  const property = fc.property(fc.array(cut, { minLength: 1, maxLength: 4 }), (cuts) => {
    let clip;
    try {
      clip = built([{ filter: 'trim', first: 7, length: 5, id: 'kept' }, { filter: 'trim', clip: 'source' }, ...cuts], {
        length: 20,
      });
    } catch (error) {
      fc.pre(!(error instanceof Refusal));
      throw error;
    }
    const played = Array.from({ length: clip.length }, (_, n) => sourceTime(clip.timeline, (n + 0.01) / RATE));
    expect(played.map((time) => Math.floor(time * RATE))).toEqual(framesOf(clip));
    expect(clip.timeline.reduce((sum, { duration }) => sum + duration, 0)).toBeCloseTo(clip.length / RATE, 9);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a doubled rate shows every frame twice', () => {
  expect(framesOf(built([{ filter: 'change_fps', fps: [60000, 1001] }], { length: 4 }))).toEqual([
    0, 0, 1, 1, 2, 2, 3, 3,
  ]);
});

test('a change of rate does not drift over three hours', () => {
  const clip = built([{ filter: 'change_fps', fps: [25, 1] }], { length: 323_676 });
  expect(clip.timeline).toEqual([{ start: 0, duration: clip.length / 25 }]);
  expect([clip.length, clip.channels[0].at(269_000).frame]).toEqual([269_999, Math.round((269_000 / 25) * RATE)]);
});

test('borders lie outside the framing of the source, and a crop takes them back', () => {
  const sides = { left: 48, right: 96, top: 36 };
  expect(built([{ filter: 'pad', ...sides }]).framing).toEqual({ left: -0.25, top: -0.25, width: 1.75, height: 1.25 });
  const { framing } = built([
    { filter: 'pad', ...sides },
    { filter: 'crop', ...sides },
  ]);
  expect(Object.values(framing)).toEqual([0, 0, 1, 1].map((value) => expect.closeTo(value, 9)));
});

test('an odd border above swaps the fields', () => {
  expect(built([{ filter: 'pad', top: 1 }], { tag: 'tff' }).format.fieldOrder).toBe('bff');
});

test('padding to a multiple splits no chroma sample', () => {
  const { format, framing } = built([{ filter: 'pad', mod: 16 }], { width: 58, height: 48 });
  expect([format.width, format.height, framing.left * 58]).toEqual([64, 48, expect.closeTo(-2, 9)]);
});

test('a stack is shown whole, and lasts as long as its longest clip', () => {
  const stack = built([
    { filter: 'trim', length: 3 },
    { filter: 'stack_clips', clips: ['source'] },
  ]);
  expect(stack).toMatchObject({ length: 12, framing: { left: 0, top: 0.25, width: 1, height: 0.5 } });
});

test('taking planes apart and joining them copies nothing', () => {
  const planes = ['y', 'u', 'v'].map((id, index) => ({ filter: 'plane', clip: 'source', index, id }));
  const [joined, source] = [built([...planes, { filter: 'join', clip: 'y', u: 'u', v: 'v' }]), built([])];
  expect(joined.format).toEqual(source.format);
  expect(joined.channels.map(({ key }) => key)).toEqual(source.channels.map(({ key }) => key));
  expect(valueOf(built(planes).format.pixelAspect)).toBe(2);
});

const short = { filter: 'trim', length: 5, id: 'short' };
const small = { filter: 'crop', top: 4, id: 'small' };

test.each([
  ['first is 12; the clip has frames 0 to 11', [{ filter: 'trim', first: 12 }]],
  ['the last frame to keep is 13', [{ filter: 'trim', first: 4, length: 10 }]],
  ['must not come before first', [{ filter: 'trim', first: 4, last: 3 }]],
  ['both last and length', [{ filter: 'trim', last: 3, length: 2 }]],
  ['only 2 fit', [short, { filter: 'insert_clip', clip: 'source', insert: 'short', start_frame: 10 }]],
  [
    'Use change_fps',
    [
      { filter: 'change_fps', fps: [25, 1] },
      { filter: 'insert_clip', insert: 'source', start_frame: 0 },
    ],
  ],
  ['handles 0.1 to 1000', [{ filter: 'change_fps', fps: [1e6, 1] }]],
  ['shorter than one frame', [{ filter: 'change_fps', fps: [1, 1] }]],
  ['handles up to 16777216', [{ filter: 'change_fps', fps: [1000, 1] }], { length: 1e6 }],
  ['the picture is 4288x144', [{ filter: 'pad', left: 4096 }]],
  ['must be a multiple of 2', [{ filter: 'pad', left: 3 }]],
  [
    'the picture is 4608x144',
    [
      { filter: 'stack_clips', clips: Array(11).fill('source'), id: 'row' },
      { filter: 'stack_clips', clips: ['row'] },
    ],
  ],
  ['with a height of 140', [small, { filter: 'stack_clips', clips: ['source'] }]],
  ['the width up to a seam is 45', [{ filter: 'stack_clips', clips: ['source'] }], { width: 45 }],
  ['only plane 0', [{ filter: 'plane', index: 1 }], { layout: 'gray' }],
  ['either chroma, or both u and v', [{ filter: 'join', u: 'source' }]],
  ['must both be', [small, { filter: 'join', u: 'source', v: 'source' }]],
  ['it must be 192x140, in colour', [small, { filter: 'join', chroma: 'source' }]],
  ['above max_val', [{ filter: 'limiter', min_val: 0.6 }]],
])('a refusal says "%s"', (message, steps, options?) => {
  expect(() => built(steps, options)).toThrow(message);
});
